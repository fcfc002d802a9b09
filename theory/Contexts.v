(** Graduality in context: related terms may be put in related contexts, under binders too. *)

From Gradcheck Require Import Types Syntax Eval Typing Precision Graduality.

Section Contexts.
Context {signature : Signature}.

(** A context is written as the function that fills its holes, such as [fun X => Fun A X].
    Indices are not shifted, so the binders around a hole capture the variables of what fills it. *)
Definition context := term -> term.

Section Related.

(** The holes are for terms with [Δ₀ ⊢ M ⊑ N : c₀]. There may be any number of them. *)
Variables (Δ₀ : list deriv) (c₀ : deriv).

(** Contexts are related by the rules of term precision, and one more for the hole. *)
Inductive precise_context : list deriv -> context -> context -> deriv -> Prop :=
| Hole : precise_context Δ₀ (fun X => X) (fun X => X) c₀
| NoHole Δ M N c : precise Δ M N c -> precise_context Δ (fun _ => M) (fun _ => N) c
| InFun Δ A A' M M' c d :
    derives c A A' -> precise_context (c :: Δ) M M' d ->
    precise_context Δ (fun X => Fun A (M X)) (fun X => Fun A' (M' X)) (DFun c d)
| InApp Δ M M' N N' c d :
    precise_context Δ M M' (DFun c d) -> precise_context Δ N N' c ->
    precise_context Δ (fun X => App (M X) (N X)) (fun X => App (M' X) (N' X)) d
| InPair Δ M M' N N' c d :
    precise_context Δ M M' c -> precise_context Δ N N' d ->
    precise_context Δ (fun X => Pair (M X) (N X)) (fun X => Pair (M' X) (N' X)) (DPair c d)
| InSplit Δ M M' N N' c d e :
    precise_context Δ M M' (DPair c d) -> precise_context (d :: c :: Δ) N N' e ->
    precise_context Δ (fun X => Split (M X) (N X)) (fun X => Split (M' X) (N' X)) e
| InLet Δ M M' N N' c d :
    precise_context Δ M M' c -> precise_context (c :: Δ) N N' d ->
    precise_context Δ (fun X => Let (M X) (N X)) (fun X => Let (M' X) (N' X)) d
| InLetRec Δ bindings bindings' N N' cs d :
    precise_context_bindings (rev cs ++ Δ) bindings bindings' cs ->
    precise_context (rev cs ++ Δ) N N' d ->
    precise_context Δ (fun X => LetRec (bindings X) (N X)) (fun X => LetRec (bindings' X) (N' X)) d
| InIf Δ L L' M M' N N' c :
    precise_context Δ L L' (DRefl TBool) -> precise_context Δ M M' c -> precise_context Δ N N' c ->
    precise_context Δ (fun X => If (L X) (M X) (N X)) (fun X => If (L' X) (M' X) (N' X)) c
| InPrimUnary Δ o M M' :
    is_binary o = false -> precise_context Δ M M' (DRefl (TBase (operand_type o))) ->
    precise_context Δ (fun X => Unary o (M X))
      (fun X => Unary o (M' X)) (DRefl (TBase (result_type o)))
| InPrimBinary Δ o M M' N N' :
    is_binary o = true ->
    precise_context Δ M M' (DRefl (TBase (operand_type o))) ->
    precise_context Δ N N' (DRefl (TBase (operand_type o))) ->
    precise_context Δ (fun X => Binary o (M X) (N X))
      (fun X => Binary o (M' X) (N' X)) (DRefl (TBase (result_type o)))
| InPrimIs Δ g M M' :
    precise_context Δ M M' (DRefl TDyn) ->
    precise_context Δ (fun X => Is g (M X)) (fun X => Is g (M' X)) (DRefl TBool)
| InRef Δ M M' c :
    precise_context Δ M M' c ->
    precise_context Δ (fun X => Ref (M X)) (fun X => Ref (M' X)) (DRef c)
| InRead Δ M M' c :
    precise_context Δ M M' (DRef c) ->
    precise_context Δ (fun X => Read (M X)) (fun X => Read (M' X)) c
| InWrite Δ M M' N N' c :
    precise_context Δ M M' (DRef c) -> precise_context Δ N N' c ->
    precise_context Δ (fun X => Write (M X) (N X)) (fun X => Write (M' X) (N' X)) (DRefl TUnit)
| InArray Δ M M' N N' c :
    precise_context Δ M M' (DRefl TNat) -> precise_context Δ N N' c ->
    precise_context Δ (fun X => Array (M X) (N X)) (fun X => Array (M' X) (N' X)) (DArray c)
| InIndex Δ M M' J J' c :
    precise_context Δ M M' (DArray c) -> precise_context Δ J J' (DRefl TNat) ->
    precise_context Δ (fun X => Index (M X) (J X)) (fun X => Index (M' X) (J' X)) c
| InStore Δ M M' J J' N N' c :
    precise_context Δ M M' (DArray c) -> precise_context Δ J J' (DRefl TNat) ->
    precise_context Δ N N' c ->
    precise_context Δ (fun X => Store (M X) (J X) (N X))
      (fun X => Store (M' X) (J' X) (N' X)) (DRefl TUnit)
| InLength Δ M M' c :
    precise_context Δ M M' (DArray c) ->
    precise_context Δ (fun X => Length (M X)) (fun X => Length (M' X)) (DRefl TNat)
| InInl Δ M M' c :
    precise_context Δ M M' c ->
    precise_context Δ (fun X => Inl (M X)) (fun X => Inl (M' X)) (DSum c (DRefl TDyn))
| InInr Δ M M' c :
    precise_context Δ M M' c ->
    precise_context Δ (fun X => Inr (M X)) (fun X => Inr (M' X)) (DSum (DRefl TDyn) c)
| InCons Δ M M' N N' c :
    precise_context Δ M M' c -> precise_context Δ N N' (DList c) ->
    precise_context Δ (fun X => Cons (M X) (N X)) (fun X => Cons (M' X) (N' X)) (DList c)
| InMatchSum Δ L L' M M' N N' c d e :
    precise_context Δ L L' (DSum c d) -> precise_context (c :: Δ) M M' e ->
    precise_context (d :: Δ) N N' e ->
    precise_context Δ (fun X => MatchSum (L X) (M X) (N X))
      (fun X => MatchSum (L' X) (M' X) (N' X)) e
| InMatchList Δ L L' M M' N N' c e :
    precise_context Δ L L' (DList c) -> precise_context Δ M M' e ->
    precise_context (DList c :: c :: Δ) N N' e ->
    precise_context Δ (fun X => MatchList (L X) (M X) (N X))
      (fun X => MatchList (L' X) (M' X) (N' X)) e
| InErrBot Δ A B N c :
    derives c A B -> Forall wf Δ₀ ->
    (forall X, has_type (map target Δ₀) X (target c₀) -> has_type (map target Δ) (N X) B) ->
    precise_context Δ (fun _ => Err A) N c
| InEquivTyPrec Δ M N c c' : precise_context Δ M N c -> c ≡ c' -> precise_context Δ M N c'
| InUpL Δ M N c d : precise_context Δ M N (DComp c d) -> precise_context Δ (fun X => Up c (M X)) N d
| InUpR Δ M N c d :
    wf (DComp d c) -> precise_context Δ M N d ->
    precise_context Δ M (fun X => Up c (N X)) (DComp d c)
| InDnL Δ M N c d :
    wf (DComp c d) -> precise_context Δ M N d ->
    precise_context Δ (fun X => Dn c (M X)) N (DComp c d)
| InDnR Δ M N c d : precise_context Δ M N (DComp d c) -> precise_context Δ M (fun X => Dn c (N X)) d

(** A binding must be a function whatever fills it, so a hole there is under the [fun]. *)
with precise_context_bindings :
  list deriv -> (term -> list (ty * term)) -> (term -> list (ty * term)) -> list deriv -> Prop :=
| InNoBinding Δ : precise_context_bindings Δ (fun _ => []) (fun _ => []) []
| InBinding Δ A A' M M' rest rest' c cs :
    derives c A A' ->
    (forall X, is_function (M X) = true) -> (forall X, is_function (M' X) = true) ->
    precise_context Δ M M' c -> precise_context_bindings Δ rest rest' cs ->
    precise_context_bindings Δ (fun X => (A, M X) :: rest X)
      (fun X => (A', M' X) :: rest' X) (c :: cs).

Scheme precise_context_mutual := Minimality for precise_context Sort Prop
  with precise_context_bindings_mutual := Minimality for precise_context_bindings Sort Prop.

(** Filling the holes of a derivation with a derivation gives one. *)
Lemma fill Δ C C' d M N :
  precise_context Δ C C' d -> precise Δ₀ M N c₀ -> precise Δ (C M) (C' N) d.
Proof.
  intros contexts terms; revert Δ C C' d contexts.
  apply precise_context_mutual
    with (P0 := fun Δ B B' cs => precise_bindings Δ (B M) (B' N) cs);
    intros; try solve [assumption | econstructor; eauto].
  destruct (precise_ends _ _ _ _ terms) as (_ & _ & typed); eauto using PErrBot.
Qed.

End Related.

Theorem contextual_graduality {operations : Operations} Δ M N c C C' d :
  precise Δ M N c -> precise_context Δ c [] C C' d ->
  forall fuel, refines (run fuel (C M)) (run fuel (C' N)).
Proof. intros terms contexts; eapply graduality, fill; eassumption. Qed.

End Contexts.
