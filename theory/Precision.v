(** Term precision, as src/trusted/kernel/precision.c checks it. The kernel's rule [Var] is [PVar]
    here, and so on. Its [Prim] is three rules, one for each form that an operator has here.

    The kernel also asks, at every node, that both terms be well typed and that their types be the
    ends of the derivation. A rule here says so of whatever it brings in that no premise has, and
    [precise_ends] shows that the whole condition then holds at every node. *)

From Gradcheck Require Import Types Syntax Typing.

Section Precision.
Context {signature : Signature}.

(** [precise Δ M N c] is [Δ ⊢ M ⊑ N : c]. The head of [Δ] is the derivation of index 0. *)
Inductive precise : list deriv -> term -> term -> deriv -> Prop :=
| PVar Δ x c : nth_error Δ x = Some c -> precise Δ (Var x) (Var x) c
| PConst Δ k : precise Δ (Const k) (Const k) (DRefl (TBase (base_of k)))
| PFun Δ A A' M M' c d :
    derives c A A' -> precise (c :: Δ) M M' d -> precise Δ (Fun A M) (Fun A' M') (DFun c d)
| PApp Δ M M' N N' c d :
    precise Δ M M' (DFun c d) -> precise Δ N N' c -> precise Δ (App M N) (App M' N') d
| PPair Δ M M' N N' c d :
    precise Δ M M' c -> precise Δ N N' d -> precise Δ (Pair M N) (Pair M' N') (DPair c d)
| PSplit Δ M M' N N' c d e :
    precise Δ M M' (DPair c d) -> precise (d :: c :: Δ) N N' e ->
    precise Δ (Split M N) (Split M' N') e
| PLet Δ M M' N N' c d :
    precise Δ M M' c -> precise (c :: Δ) N N' d -> precise Δ (Let M N) (Let M' N') d
| PLetRec Δ bindings bindings' N N' cs d :
    precise_bindings (rev cs ++ Δ) bindings bindings' cs -> precise (rev cs ++ Δ) N N' d ->
    precise Δ (LetRec bindings N) (LetRec bindings' N') d
| PIf Δ L L' M M' N N' c :
    precise Δ L L' (DRefl TBool) -> precise Δ M M' c -> precise Δ N N' c ->
    precise Δ (If L M N) (If L' M' N') c
| PPrimUnary Δ o M M' :
    is_binary o = false ->
    precise Δ M M' (DRefl (TBase (operand_type o))) ->
    precise Δ (Unary o M) (Unary o M') (DRefl (TBase (result_type o)))
| PPrimBinary Δ o M M' N N' :
    is_binary o = true ->
    precise Δ M M' (DRefl (TBase (operand_type o))) ->
    precise Δ N N' (DRefl (TBase (operand_type o))) ->
    precise Δ (Binary o M N) (Binary o M' N') (DRefl (TBase (result_type o)))
| PPrimIs Δ g M M' : precise Δ M M' (DRefl TDyn) -> precise Δ (Is g M) (Is g M') (DRefl TBool)
| PRef Δ M M' c : precise Δ M M' c -> precise Δ (Ref M) (Ref M') (DRef c)
| PRead Δ M M' c : precise Δ M M' (DRef c) -> precise Δ (Read M) (Read M') c
| PWrite Δ M M' N N' c :
    precise Δ M M' (DRef c) -> precise Δ N N' c ->
    precise Δ (Write M N) (Write M' N') (DRefl TUnit)
| PArray Δ M M' N N' c :
    precise Δ M M' (DRefl TNat) -> precise Δ N N' c ->
    precise Δ (Array M N) (Array M' N') (DArray c)
| PIndex Δ M M' J J' c :
    precise Δ M M' (DArray c) -> precise Δ J J' (DRefl TNat) ->
    precise Δ (Index M J) (Index M' J') c
| PStore Δ M M' J J' N N' c :
    precise Δ M M' (DArray c) -> precise Δ J J' (DRefl TNat) -> precise Δ N N' c ->
    precise Δ (Store M J N) (Store M' J' N') (DRefl TUnit)
| PLength Δ M M' c : precise Δ M M' (DArray c) -> precise Δ (Length M) (Length M') (DRefl TNat)
| PInl Δ M M' c : precise Δ M M' c -> precise Δ (Inl M) (Inl M') (DSum c (DRefl TDyn))
| PInr Δ M M' c : precise Δ M M' c -> precise Δ (Inr M) (Inr M') (DSum (DRefl TDyn) c)
| PNil Δ : precise Δ Nil Nil (DRefl (TList TDyn))
| PCons Δ M M' N N' c :
    precise Δ M M' c -> precise Δ N N' (DList c) -> precise Δ (Cons M N) (Cons M' N') (DList c)
| PMatchSum Δ L L' M M' N N' c d e :
    precise Δ L L' (DSum c d) -> precise (c :: Δ) M M' e -> precise (d :: Δ) N N' e ->
    precise Δ (MatchSum L M N) (MatchSum L' M' N') e
| PMatchList Δ L L' M M' N N' c e :
    precise Δ L L' (DList c) -> precise Δ M M' e -> precise (DList c :: c :: Δ) N N' e ->
    precise Δ (MatchList L M N) (MatchList L' M' N') e
| PErrBot Δ A B N c : derives c A B -> has_type (map target Δ) N B -> precise Δ (Err A) N c
| PEquivTyPrec Δ M N c c' : precise Δ M N c -> c ≡ c' -> precise Δ M N c'
| PUpL Δ M N c d : precise Δ M N (DComp c d) -> precise Δ (Up c M) N d
| PUpR Δ M N c d : wf (DComp d c) -> precise Δ M N d -> precise Δ M (Up c N) (DComp d c)
| PDnL Δ M N c d : wf (DComp c d) -> precise Δ M N d -> precise Δ (Dn c M) N (DComp c d)
| PDnR Δ M N c d : precise Δ M N (DComp d c) -> precise Δ M (Dn c N) d

(** The bindings of two [let rec]s are functions, related one by one by the derivations [cs]. *)
with precise_bindings : list deriv -> list (ty * term) -> list (ty * term) -> list deriv -> Prop :=
| PNoBinding Δ : precise_bindings Δ [] [] []
| PBinding Δ A A' M M' rest rest' c cs :
    derives c A A' -> is_function M = true -> is_function M' = true ->
    precise Δ M M' c -> precise_bindings Δ rest rest' cs ->
    precise_bindings Δ ((A, M) :: rest) ((A', M') :: rest') (c :: cs).

Scheme precise_mutual := Minimality for precise Sort Prop
  with precise_bindings_mutual := Minimality for precise_bindings Sort Prop.
Combined Scheme precision_induction from precise_mutual, precise_bindings_mutual.

(** * The ends of each derivation *)

(** What a [let rec] adds to [Δ] has the types of its bindings for ends. *)
Lemma precise_bindings_ends Δ bindings bindings' cs :
  precise_bindings Δ bindings bindings' cs ->
  Forall wf cs /\ map source cs = map fst bindings /\ map target cs = map fst bindings'.
Proof.
  induction 1; unfold derives in *; simpl; intuition (auto; congruence).
Qed.

(** The condition that the kernel checks at every node. *)
Definition ends_fit (Δ : list deriv) (M N : term) (c : deriv) : Prop :=
  wf c /\ has_type (map source Δ) M (source c) /\ has_type (map target Δ) N (target c).

Local Ltac use_premises :=
  repeat match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : _ ≡ _ |- _ => apply equiv_ends in H
  | H : precise_bindings _ _ _ _ |- _ => apply precise_bindings_ends in H
  | H : Forall wf ?Δ -> _ |- _ =>
      let wf_Δ := fresh in
      assert (wf_Δ : Forall wf Δ)
        by (try (apply Forall_app; split); auto using Forall_rev; repeat constructor; simpl; auto);
      specialize (H wf_Δ); simpl in H
  end.

(** It holds of every conclusion, so no rule above is more generous than the kernel's. *)
Lemma precise_ends_mutual :
  (forall Δ M N c, precise Δ M N c -> Forall wf Δ -> ends_fit Δ M N c) /\
  (forall Δ bindings bindings' cs, precise_bindings Δ bindings bindings' cs -> Forall wf Δ ->
     bindings_typed (map source Δ) bindings /\ bindings_typed (map target Δ) bindings').
Proof.
  apply precision_induction; unfold ends_fit, derives; simpl; intros; use_premises; subst.
  all: rewrite ?map_app, ?map_rev in *.
  all: repeat match goal with H : map _ _ = map fst _ |- _ => rewrite H in *; clear H end.
  all: repeat split; try assumption; try congruence.
  all: try solve [econstructor; unfold derives; eauto using map_nth_error].
  - eapply Forall_forall; eauto using nth_error_In.
  - eapply TyUp; [repeat split; assumption | congruence].
Qed.

Lemma precise_ends Δ M N c : precise Δ M N c -> Forall wf Δ -> ends_fit Δ M N c.
Proof. apply precise_ends_mutual. Qed.

End Precision.
