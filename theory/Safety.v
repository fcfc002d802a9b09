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

(** So does a type binder. *)
Lemma diagonal_shift Δ Γ : diagonal Δ Γ -> diagonal (map shift_deriv Δ) (map shift_ty Γ).
Proof.
  induction 1 as [ | c A Δ Γ (? & ? & ?)]; constructor; [ | assumption].
  unfold derives; rewrite source_shift, target_shift; intuition (auto using wf_shift; congruence).
Qed.

(** Each representation is related to itself by [r(A)]. *)
Definition reflexive_types : list (option ty) -> list (option deriv) := map (option_map DRefl).

Lemma reflexive_bind A Θ :
  reflexive_types (bind_type A Θ) = relate_type (option_map DRefl A) (reflexive_types Θ).
Proof.
  change (reflexive_types (bind_type A Θ) = map (option_map shift_deriv) (reflexive_types (A :: Θ))).
  unfold reflexive_types, bind_type; rewrite !map_map; apply map_ext; now intros [].
Qed.

(** No seal moves between a type and itself. *)
Lemma keeps_refl A : forall x, keeps x A A = true.
Proof. induction A; simpl; intros; rewrite ?IHA1, ?IHA2; auto. Qed.

#[local] Hint Resolve diagonal_shift keeps_refl : ends.
#[local] Hint Resolve derives_refl derives_un derives_bin derives_comp : ends.
#[local] Hint Extern 1 (diagonal (_ :: _) _) => constructor; fold diagonal : ends.

Section Reflexivity.
Context {signature : Signature}.

(** By thinness, any derivation with the right ends will do. *)
Lemma precise_by_any Θ Δ M N c d A B :
  derives d A B -> precise Θ Δ M N c -> derives c A B -> precise Θ Δ M N d.
Proof. eauto using PEquivTyPrec, thinness. Qed.

(** No rule has a cast on both sides, so a cast is below itself by one rule for each side. *)
Lemma precise_up Θ Δ M N c A B :
  derives c A B -> precise Θ Δ M N (DRefl A) -> precise Θ Δ (Up c M) (Up c N) (DRefl B).
Proof.
  intros ends inner; apply PUpL, precise_by_any with (DComp (DRefl A) c) A B; eauto with ends.
  apply PUpR; [eapply derives_comp; eauto with ends | assumption].
Qed.

Lemma precise_dn Θ Δ M N c A B :
  derives c A B -> precise Θ Δ M N (DRefl B) -> precise Θ Δ (Dn c M) (Dn c N) (DRefl A).
Proof.
  intros ends inner; apply PDnR, precise_by_any with (DComp c (DRefl B)) A B; eauto with ends.
  apply PDnL; [eapply derives_comp; eauto with ends | assumption].
Qed.

(** ErrBot asks for the right term's type, and [Err] has it under any variables. *)
Lemma precise_err Θ Δ A : precise Θ Δ (Err A) (Err A) (DRefl A).
Proof. eapply PErrBot; [apply derives_refl | constructor]. Qed.

(** Each typing rule becomes the congruence rule of its form. *)
Lemma precise_refl_mutual :
  (forall Θ Γ M A, has_type Θ Γ M A ->
     forall Δ c, derives c A A -> diagonal Δ Γ -> precise (reflexive_types Θ) Δ M M c) /\
  (forall Θ Γ bindings, bindings_typed Θ Γ bindings -> forall Δ, diagonal Δ Γ ->
     precise_bindings (reflexive_types Θ) Δ bindings bindings (map DRefl (map fst bindings))).
Proof.
  apply typing_induction; intros; simpl; rewrite ?reflexive_bind in *.
  all: try match goal with
       | found : nth_error _ _ = Some _, H : diagonal _ _ |- _ =>
           destruct (diagonal_lookup _ _ _ _ H found) as (? & ? & ?)
       | found : nth_error _ _ = Some (Some _) |- _ =>
           apply (map_nth_error (option_map DRefl)) in found
       | _ : bindings_typed _ (rev ?types ++ ?Γ) _, _ : diagonal ?Δ ?Γ |- _ =>
           assert (diagonal (rev (map DRefl types) ++ Δ) (rev types ++ Γ))
             by (rewrite <- map_rev; apply Forall2_app; [apply diagonal_refl | assumption])
       end.
  all: try (eapply precise_by_any; [eassumption | ..]).
  all: try lazymatch goal with
       | |- derives _ _ _ => idtac
       | _ : has_type _ _ _ (TForall ?B) |- precise _ _ (Inst _ ?A) _ _ =>
           apply PInst with (c := DRefl B) (d := DRefl A) (e := DRefl (open B A))
       | _ : has_type _ _ _ (shift_ty ?C) |- precise _ _ (LetInst _ ?A _) _ _ =>
           eapply PLetInst with (d := DRefl A) (e := DRefl C)
       | _ : has_type _ _ _ (shift_ty ?C) |- precise _ _ (Hide ?A _) _ _ =>
           apply PHide with (d := DRefl A) (e := DRefl C)
       | |- precise _ _ (TypeFun _) _ _ => apply PTyFun
       | |- precise _ _ (Seal _ _) _ _ => eapply PSeal; [eassumption | ]
       | |- precise _ _ (Unseal _ _) _ _ => eapply PUnseal; [eassumption | ]
       | _ => first [apply precise_err | eapply precise_up | eapply precise_dn | econstructor]
       end.
  all: try match goal with
       | IH : forall Δ c, _ -> _ -> precise _ Δ ?M ?M c |- precise _ _ ?M ?M _ => apply IH
       end.
  all: cbn [shift_deriv rename_deriv source target]; eauto with ends.
Qed.

Theorem precise_refl Θ Γ M A :
  has_type Θ Γ M A -> precise (reflexive_types Θ) (map DRefl Γ) M M (DRefl A).
Proof. intros typed; eapply precise_refl_mutual; eauto using derives_refl, diagonal_refl. Qed.

End Reflexivity.

Theorem type_safety {signature : Signature} {operations : Operations} M A :
  has_type [] [] M A -> forall fuel, run fuel M <> Stuck.
Proof.
  intros typed fuel stuck.
  pose proof (graduality M M _ (precise_refl [] [] M A typed) fuel) as related.
  rewrite stuck in related; exact related.
Qed.
