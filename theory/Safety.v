(** Type safety comes free with graduality: a well-typed term is below itself, and a run that is
    stuck refines none. *)

From Gradcheck Require Import Types Thinness Syntax Eval Typing Precision Graduality.

(** The rules of type precision, with their ends, for the search that follows. *)
Lemma derives_refl A : derives (DRefl A) A A.
Proof. repeat split. Qed.

Lemma derives_un f c A B : derives c A B -> derives (DUn f c) (TUn f A) (TUn f B).
Proof. unfold derives; simpl; intuition congruence. Qed.

Lemma derives_bin f c d A A' B B' :
  derives c A B -> derives d A' B' -> derives (DBin f c d) (TBin f A A') (TBin f B B').
Proof. unfold derives; simpl; intuition congruence. Qed.

Lemma derives_comp c d A B C : derives c A B -> derives d B C -> derives (DComp c d) A C.
Proof. unfold derives; simpl; intuition congruence. Qed.

(** [Δ] relates each type of [Γ] to itself. It need not be by [r(A)]: under a [match], the tail of
    a list is related by [List r(A)]. *)
Definition diagonal : list deriv -> list ty -> Prop := Forall2 (fun c A => derives c A A).

(** So each variable is below itself. *)
Lemma diagonal_lookup Δ Γ x A :
  diagonal Δ Γ -> nth_error Γ x = Some A -> exists c, nth_error Δ x = Some c /\ derives c A A.
Proof.
  intros H; revert x; induction H; intros [ | index] found; simpl in *; try discriminate; eauto.
  injection found as <-; eauto.
Qed.

(** A [let rec] keeps [Δ] so. *)
Lemma diagonal_refl Γ : diagonal (map DRefl Γ) Γ.
Proof. induction Γ; constructor; auto using derives_refl. Qed.

#[local] Hint Resolve derives_refl derives_un derives_bin derives_comp : ends.
#[local] Hint Extern 1 (diagonal (_ :: _) _) => constructor; fold diagonal : ends.

Section Reflexivity.
Context {signature : Signature}.

(** By thinness, any derivation with the right ends will do. *)
Lemma precise_by_any Δ M N c d A B :
  derives d A B -> precise Δ M N c -> derives c A B -> precise Δ M N d.
Proof. eauto using PEquivTyPrec, thinness. Qed.

(** No rule has a cast on both sides, so a cast is below itself by one rule for each side. *)
Lemma precise_up Δ M N c A B :
  derives c A B -> precise Δ M N (DRefl A) -> precise Δ (Up c M) (Up c N) (DRefl B).
Proof.
  intros ends inner; apply PUpL, precise_by_any with (DComp (DRefl A) c) A B; eauto with ends.
  apply PUpR; [eapply derives_comp; eauto with ends | assumption].
Qed.

Lemma precise_dn Δ M N c A B :
  derives c A B -> precise Δ M N (DRefl B) -> precise Δ (Dn c M) (Dn c N) (DRefl A).
Proof.
  intros ends inner; apply PDnR, precise_by_any with (DComp c (DRefl B)) A B; eauto with ends.
  apply PDnL; [eapply derives_comp; eauto with ends | assumption].
Qed.

(** ErrBot asks for the right term's type, and [Err] has it under any variables. *)
Lemma precise_err Δ A : precise Δ (Err A) (Err A) (DRefl A).
Proof. eapply PErrBot; [apply derives_refl | constructor]. Qed.

(** Each typing rule becomes the congruence rule of its form. *)
Lemma precise_refl_mutual :
  (forall Γ M A, has_type Γ M A ->
     forall Δ c, derives c A A -> diagonal Δ Γ -> precise Δ M M c) /\
  (forall Γ bindings, bindings_typed Γ bindings ->
     forall Δ, diagonal Δ Γ -> precise_bindings Δ bindings bindings (map DRefl (map fst bindings))).
Proof.
  apply typing_induction; intros; simpl.
  all: try match goal with
       | found : nth_error _ _ = Some _, H : diagonal _ _ |- _ =>
           destruct (diagonal_lookup _ _ _ _ H found) as (? & ? & ?)
       | _ : bindings_typed (rev ?types ++ ?Γ) _, _ : diagonal ?Δ ?Γ |- _ =>
           assert (diagonal (rev (map DRefl types) ++ Δ) (rev types ++ Γ))
             by (rewrite <- map_rev; apply Forall2_app; [apply diagonal_refl | assumption])
       end.
  all: try (eapply precise_by_any; [eassumption | ..]).
  all: try lazymatch goal with
       | |- derives _ _ _ => idtac
       | _ => first [apply precise_err | eapply precise_up | eapply precise_dn | econstructor]
       end.
  all: try match goal with
       | IH : forall Δ c, _ -> _ -> precise Δ ?M ?M c |- precise _ ?M ?M _ => apply IH
       end.
  all: eauto with ends.
Qed.

Theorem precise_refl Γ M A : has_type Γ M A -> precise (map DRefl Γ) M M (DRefl A).
Proof. intros typed; eapply precise_refl_mutual; eauto using derives_refl, diagonal_refl. Qed.

End Reflexivity.

Theorem type_safety {signature : Signature} {operations : Operations} M A :
  has_type [] M A -> forall fuel, run fuel M <> Stuck.
Proof.
  intros typed fuel stuck.
  pose proof (graduality M M _ (precise_refl [] M A typed) fuel) as related.
  rewrite stuck in related; exact related.
Qed.
