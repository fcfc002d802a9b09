(** Term precision, as src/trusted/kernel/precision.c checks it. The kernel's rule [Var] is [PVar]
    here, and so on. Its [Prim] is three rules, one for each form that an operator has here, and
    [PPrimIs] is also its [Is]. Where it asks for the canonical derivation, any will do here.

    The kernel also asks, at every node, that both terms be well typed and that their types be the
    ends of the derivation. A rule here says so of whatever it brings in that no premise has, and
    [precise_ends] shows that the whole condition then holds at every node. *)

From Gradcheck Require Import Types Syntax Typing.

(** The type variables in scope, with one more. Each has a derivation between its two
    representations, or [None] if [/\] binds it. *)
Definition relate_type (d : option deriv) (Θ : list (option deriv)) : list (option deriv) :=
  map (option_map shift_deriv) (d :: Θ).

(** The representations on each side. *)
Definition sources : list (option deriv) -> list (option ty) := map (option_map source).
Definition targets : list (option deriv) -> list (option ty) := map (option_map target).

Definition wf_types (Θ : list (option deriv)) : Prop := forall d, In (Some d) Θ -> wf d.

(** What [seal] and [unseal] find on each side. *)
Lemma nth_sources Θ x d :
  nth_error Θ x = Some (Some d) -> nth_error (sources Θ) x = Some (Some (source d)).
Proof. apply (map_nth_error (option_map source)). Qed.

Lemma nth_targets Θ x d :
  nth_error Θ x = Some (Some d) -> nth_error (targets Θ) x = Some (Some (target d)).
Proof. apply (map_nth_error (option_map target)). Qed.

(** Passing a type binder commutes with taking ends, and keeps all well formed. *)
Lemma sources_relate d Θ : sources (relate_type d Θ) = bind_type (option_map source d) (sources Θ).
Proof.
  change (sources (relate_type d Θ) = map (option_map shift_ty) (sources (d :: Θ))).
  unfold sources, relate_type; rewrite !map_map; apply map_ext.
  intros []; simpl; now rewrite ?source_shift.
Qed.

Lemma targets_relate d Θ : targets (relate_type d Θ) = bind_type (option_map target d) (targets Θ).
Proof.
  change (targets (relate_type d Θ) = map (option_map shift_ty) (targets (d :: Θ))).
  unfold targets, relate_type; rewrite !map_map; apply map_ext.
  intros []; simpl; now rewrite ?target_shift.
Qed.

Lemma map_source_shift Δ : map source (map shift_deriv Δ) = map shift_ty (map source Δ).
Proof. rewrite !map_map; apply map_ext, source_shift. Qed.

Lemma map_target_shift Δ : map target (map shift_deriv Δ) = map shift_ty (map target Δ).
Proof. rewrite !map_map; apply map_ext, target_shift. Qed.

Lemma wf_map_shift Δ : Forall wf Δ -> Forall wf (map shift_deriv Δ).
Proof. induction 1; simpl; auto using wf_shift. Qed.

Lemma wf_types_nil : wf_types [].
Proof. intros d []. Qed.

Lemma wf_types_relate d Θ :
  match d with Some d => wf d | None => True end -> wf_types Θ -> wf_types (relate_type d Θ).
Proof.
  intros new old e ([c | ] & same & [-> | ])%in_map_iff; inversion same; auto using wf_shift.
Qed.

Section Precision.
Context {signature : Signature}.

(** [precise Θ Δ M N c] is [Θ; Δ ⊢ M ⊑ N : c]. The head of each list is for index 0. *)
Inductive precise : list (option deriv) -> list deriv -> term -> term -> deriv -> Prop :=
| PVar Θ Δ x c : nth_error Δ x = Some c -> precise Θ Δ (Var x) (Var x) c
| PConst Θ Δ k : precise Θ Δ (Const k) (Const k) (DRefl (TBase (base_of k)))
| PFun Θ Δ A A' M M' c d :
    derives c A A' -> precise Θ (c :: Δ) M M' d -> precise Θ Δ (Fun A M) (Fun A' M') (DFun c d)
| PApp Θ Δ M M' N N' c d :
    precise Θ Δ M M' (DFun c d) -> precise Θ Δ N N' c -> precise Θ Δ (App M N) (App M' N') d
| PPair Θ Δ M M' N N' c d :
    precise Θ Δ M M' c -> precise Θ Δ N N' d -> precise Θ Δ (Pair M N) (Pair M' N') (DPair c d)
| PSplit Θ Δ M M' N N' c d e :
    precise Θ Δ M M' (DPair c d) -> precise Θ (d :: c :: Δ) N N' e ->
    precise Θ Δ (Split M N) (Split M' N') e
| PLet Θ Δ M M' N N' c d :
    precise Θ Δ M M' c -> precise Θ (c :: Δ) N N' d -> precise Θ Δ (Let M N) (Let M' N') d
| PLetRec Θ Δ bindings bindings' N N' cs d :
    precise_bindings Θ (rev cs ++ Δ) bindings bindings' cs -> precise Θ (rev cs ++ Δ) N N' d ->
    precise Θ Δ (LetRec bindings N) (LetRec bindings' N') d
| PIf Θ Δ L L' M M' N N' c :
    precise Θ Δ L L' (DRefl TBool) -> precise Θ Δ M M' c -> precise Θ Δ N N' c ->
    precise Θ Δ (If L M N) (If L' M' N') c
| PPrimUnary Θ Δ o M M' :
    is_binary o = false ->
    precise Θ Δ M M' (DRefl (TBase (operand_type o))) ->
    precise Θ Δ (Unary o M) (Unary o M') (DRefl (TBase (result_type o)))
| PPrimBinary Θ Δ o M M' N N' :
    is_binary o = true ->
    precise Θ Δ M M' (DRefl (TBase (operand_type o))) ->
    precise Θ Δ N N' (DRefl (TBase (operand_type o))) ->
    precise Θ Δ (Binary o M N) (Binary o M' N') (DRefl (TBase (result_type o)))
| PPrimIs Θ Δ g M M' : precise Θ Δ M M' (DRefl TDyn) -> precise Θ Δ (Is g M) (Is g M') (DRefl TBool)
| PRef Θ Δ M M' c : precise Θ Δ M M' c -> precise Θ Δ (Ref M) (Ref M') (DRef c)
| PRead Θ Δ M M' c : precise Θ Δ M M' (DRef c) -> precise Θ Δ (Read M) (Read M') c
| PWrite Θ Δ M M' N N' c :
    precise Θ Δ M M' (DRef c) -> precise Θ Δ N N' c ->
    precise Θ Δ (Write M N) (Write M' N') (DRefl TUnit)
| PArray Θ Δ M M' N N' c :
    precise Θ Δ M M' (DRefl TNat) -> precise Θ Δ N N' c ->
    precise Θ Δ (Array M N) (Array M' N') (DArray c)
| PIndex Θ Δ M M' J J' c :
    precise Θ Δ M M' (DArray c) -> precise Θ Δ J J' (DRefl TNat) ->
    precise Θ Δ (Index M J) (Index M' J') c
| PStore Θ Δ M M' J J' N N' c :
    precise Θ Δ M M' (DArray c) -> precise Θ Δ J J' (DRefl TNat) -> precise Θ Δ N N' c ->
    precise Θ Δ (Store M J N) (Store M' J' N') (DRefl TUnit)
| PLength Θ Δ M M' c :
    precise Θ Δ M M' (DArray c) -> precise Θ Δ (Length M) (Length M') (DRefl TNat)
| PInl Θ Δ M M' c : precise Θ Δ M M' c -> precise Θ Δ (Inl M) (Inl M') (DSum c (DRefl TDyn))
| PInr Θ Δ M M' c : precise Θ Δ M M' c -> precise Θ Δ (Inr M) (Inr M') (DSum (DRefl TDyn) c)
| PNil Θ Δ : precise Θ Δ Nil Nil (DRefl (TList TDyn))
| PCons Θ Δ M M' N N' c :
    precise Θ Δ M M' c -> precise Θ Δ N N' (DList c) ->
    precise Θ Δ (Cons M N) (Cons M' N') (DList c)
| PMatchSum Θ Δ L L' M M' N N' c d e :
    precise Θ Δ L L' (DSum c d) -> precise Θ (c :: Δ) M M' e -> precise Θ (d :: Δ) N N' e ->
    precise Θ Δ (MatchSum L M N) (MatchSum L' M' N') e
| PMatchList Θ Δ L L' M M' N N' c e :
    precise Θ Δ L L' (DList c) -> precise Θ Δ M M' e -> precise Θ (DList c :: c :: Δ) N N' e ->
    precise Θ Δ (MatchList L M N) (MatchList L' M' N') e
| PErrBot Θ Δ A B N c :
    derives c A B -> has_type (targets Θ) (map target Δ) N B -> precise Θ Δ (Err A) N c
| PEquivTyPrec Θ Δ M N c c' : precise Θ Δ M N c -> c ≡ c' -> precise Θ Δ M N c'
| PUpL Θ Δ M N c d : precise Θ Δ M N (DComp c d) -> precise Θ Δ (Up c M) N d
| PUpR Θ Δ M N c d : wf (DComp d c) -> precise Θ Δ M N d -> precise Θ Δ M (Up c N) (DComp d c)
| PDnL Θ Δ M N c d : wf (DComp c d) -> precise Θ Δ M N d -> precise Θ Δ (Dn c M) N (DComp c d)
| PDnR Θ Δ M N c d : precise Θ Δ M N (DComp d c) -> precise Θ Δ M (Dn c N) d
| PTyFun Θ Δ M M' c :
    precise (relate_type None Θ) (map shift_deriv Δ) M M' c ->
    precise Θ Δ (TypeFun M) (TypeFun M') (DForall c)
| PInst Θ Δ M M' A A' c d e :
    precise Θ Δ M M' (DForall c) -> derives d A A' ->
    keeps 0 (source c) (target c) = true -> (* X is at the same places in both types *)
    derives e (open (source c) A) (open (target c) A') ->
    precise Θ Δ (Inst M A) (Inst M' A') e
| PLetInst Θ Δ M M' A A' N N' c d e :
    precise Θ Δ M M' (DForall c) -> derives d A A' ->
    precise (relate_type (Some d) Θ) (c :: map shift_deriv Δ) N N' (shift_deriv e) ->
    precise Θ Δ (LetInst M A N) (LetInst M' A' N') e
| PHide Θ Δ A A' M M' d e :
    derives d A A' ->
    precise (relate_type (Some d) Θ) (map shift_deriv Δ) M M' (shift_deriv e) ->
    precise Θ Δ (Hide A M) (Hide A' M') e
| PSeal Θ Δ x M M' d :
    nth_error Θ x = Some (Some d) -> precise Θ Δ M M' d ->
    precise Θ Δ (Seal x M) (Seal x M') (DRefl (TVar x))
| PUnseal Θ Δ x M M' d :
    nth_error Θ x = Some (Some d) -> precise Θ Δ M M' (DRefl (TVar x)) ->
    precise Θ Δ (Unseal x M) (Unseal x M') d

(** The bindings of two [let rec]s are functions, related one by one by the derivations [cs]. *)
with precise_bindings :
  list (option deriv) -> list deriv -> list (ty * term) -> list (ty * term) -> list deriv -> Prop :=
| PNoBinding Θ Δ : precise_bindings Θ Δ [] [] []
| PBinding Θ Δ A A' M M' rest rest' c cs :
    derives c A A' -> is_function M = true -> is_function M' = true ->
    precise Θ Δ M M' c -> precise_bindings Θ Δ rest rest' cs ->
    precise_bindings Θ Δ ((A, M) :: rest) ((A', M') :: rest') (c :: cs).

Scheme precise_mutual := Minimality for precise Sort Prop
  with precise_bindings_mutual := Minimality for precise_bindings Sort Prop.
Combined Scheme precision_induction from precise_mutual, precise_bindings_mutual.

(** * The ends of each derivation *)

(** What a [let rec] adds to [Δ] has the types of its bindings for ends. *)
Lemma precise_bindings_ends Θ Δ bindings bindings' cs :
  precise_bindings Θ Δ bindings bindings' cs ->
  Forall wf cs /\ map source cs = map fst bindings /\ map target cs = map fst bindings'.
Proof.
  induction 1; unfold derives in *; simpl; intuition (auto; congruence).
Qed.

(** The condition that the kernel checks at every node. *)
Definition ends_fit (Θ : list (option deriv)) (Δ : list deriv) (M N : term) (c : deriv) : Prop :=
  wf c /\ has_type (sources Θ) (map source Δ) M (source c) /\
  has_type (targets Θ) (map target Δ) N (target c).

Local Ltac use_premises :=
  repeat match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : _ ≡ _ |- _ => apply equiv_ends in H
  | H : precise_bindings _ _ _ _ _ |- _ => apply precise_bindings_ends in H
  | H : wf_types ?Θ -> _ |- _ =>
      specialize (H ltac:(try apply wf_types_relate; solve [auto]))
  | H : Forall wf ?Δ -> _ |- _ =>
      let wf_Δ := fresh in
      assert (wf_Δ : Forall wf Δ)
        by (try (apply Forall_app; split); auto using Forall_rev, wf_map_shift;
            repeat constructor; simpl; auto);
      specialize (H wf_Δ); rewrite ?sources_relate, ?targets_relate in H; simpl in H
  end.

(** It holds of every conclusion, so no rule above is more generous than the kernel's. *)
Lemma precise_ends_mutual :
  (forall Θ Δ M N c, precise Θ Δ M N c -> wf_types Θ -> Forall wf Δ -> ends_fit Θ Δ M N c) /\
  (forall Θ Δ bindings bindings' cs, precise_bindings Θ Δ bindings bindings' cs ->
     wf_types Θ -> Forall wf Δ ->
     bindings_typed (sources Θ) (map source Δ) bindings /\
     bindings_typed (targets Θ) (map target Δ) bindings').
Proof.
  apply precision_induction; unfold ends_fit, derives; cbn [wf source target]; intros;
    use_premises; subst.
  all: rewrite ?map_app, ?map_rev, ?map_source_shift, ?map_target_shift in *.
  all: rewrite ?source_shift, ?target_shift in *.
  all: repeat match goal with H : map _ _ = map fst _ |- _ => rewrite H in *; clear H end.
  all: repeat match goal with H : _ = open _ _ |- _ => rewrite H; clear H end.
  all: repeat split; try assumption; try congruence; eauto using wf_unshift, nth_error_In.
  all: try solve [econstructor; unfold derives;
                  eauto using map_nth_error, nth_sources, nth_targets].
  - eapply Forall_forall; eauto using nth_error_In.
  - eapply TyUp; [repeat split; assumption | congruence].
Qed.

Lemma precise_ends Θ Δ M N c :
  precise Θ Δ M N c -> wf_types Θ -> Forall wf Δ -> ends_fit Θ Δ M N c.
Proof. apply precise_ends_mutual. Qed.

End Precision.
