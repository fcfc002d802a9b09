(** Graduality in context: related terms may be put in related contexts, under binders too. *)

From Gradcheck Require Import Types Syntax Eval Typing Precision Graduality.

Section Contexts.
Context {signature : Signature}.

(** A context is written as the function that fills its holes, such as [fun X => Fun A X].
    Indices are not shifted, so the binders around a hole capture the variables of what fills it. *)
Definition context := term -> term.

Section Related.

(** The holes are for terms with [Θ₀; Δ₀ ⊢ M ⊑ N : c₀]. There may be any number of them. *)
Variables (Θ₀ : list (option deriv)) (Δ₀ : list deriv) (c₀ : deriv).

(** Contexts are related by the rules of term precision, and one more for the hole. *)
Inductive precise_context :
  list (option deriv) -> list deriv -> context -> context -> deriv -> Prop :=
| Hole : precise_context Θ₀ Δ₀ (fun X => X) (fun X => X) c₀
| NoHole Θ Δ M N c : precise Θ Δ M N c -> precise_context Θ Δ (fun _ => M) (fun _ => N) c
| InFun Θ Δ A A' M M' c d :
    derives c A A' -> precise_context Θ (c :: Δ) M M' d ->
    precise_context Θ Δ (fun X => Fun A (M X)) (fun X => Fun A' (M' X)) (DFun c d)
| InApp Θ Δ M M' N N' c d :
    precise_context Θ Δ M M' (DFun c d) -> precise_context Θ Δ N N' c ->
    precise_context Θ Δ (fun X => App (M X) (N X)) (fun X => App (M' X) (N' X)) d
| InPair Θ Δ M M' N N' c d :
    precise_context Θ Δ M M' c -> precise_context Θ Δ N N' d ->
    precise_context Θ Δ (fun X => Pair (M X) (N X)) (fun X => Pair (M' X) (N' X)) (DPair c d)
| InSplit Θ Δ M M' N N' c d e :
    precise_context Θ Δ M M' (DPair c d) -> precise_context Θ (d :: c :: Δ) N N' e ->
    precise_context Θ Δ (fun X => Split (M X) (N X)) (fun X => Split (M' X) (N' X)) e
| InLet Θ Δ M M' N N' c d :
    precise_context Θ Δ M M' c -> precise_context Θ (c :: Δ) N N' d ->
    precise_context Θ Δ (fun X => Let (M X) (N X)) (fun X => Let (M' X) (N' X)) d
| InLetRec Θ Δ bindings bindings' N N' cs d :
    precise_context_bindings Θ (rev cs ++ Δ) bindings bindings' cs ->
    precise_context Θ (rev cs ++ Δ) N N' d ->
    precise_context Θ Δ (fun X => LetRec (bindings X) (N X))
      (fun X => LetRec (bindings' X) (N' X)) d
| InIf Θ Δ L L' M M' N N' c :
    precise_context Θ Δ L L' (DRefl TBool) -> precise_context Θ Δ M M' c ->
    precise_context Θ Δ N N' c ->
    precise_context Θ Δ (fun X => If (L X) (M X) (N X)) (fun X => If (L' X) (M' X) (N' X)) c
| InPrimUnary Θ Δ o M M' :
    is_binary o = false -> precise_context Θ Δ M M' (DRefl (TBase (operand_type o))) ->
    precise_context Θ Δ (fun X => Unary o (M X))
      (fun X => Unary o (M' X)) (DRefl (TBase (result_type o)))
| InPrimBinary Θ Δ o M M' N N' :
    is_binary o = true ->
    precise_context Θ Δ M M' (DRefl (TBase (operand_type o))) ->
    precise_context Θ Δ N N' (DRefl (TBase (operand_type o))) ->
    precise_context Θ Δ (fun X => Binary o (M X) (N X))
      (fun X => Binary o (M' X) (N' X)) (DRefl (TBase (result_type o)))
| InPrimIs Θ Δ g M M' :
    precise_context Θ Δ M M' (DRefl TDyn) ->
    precise_context Θ Δ (fun X => Is g (M X)) (fun X => Is g (M' X)) (DRefl TBool)
| InRef Θ Δ M M' c :
    precise_context Θ Δ M M' c ->
    precise_context Θ Δ (fun X => Ref (M X)) (fun X => Ref (M' X)) (DRef c)
| InRead Θ Δ M M' c :
    precise_context Θ Δ M M' (DRef c) ->
    precise_context Θ Δ (fun X => Read (M X)) (fun X => Read (M' X)) c
| InWrite Θ Δ M M' N N' c :
    precise_context Θ Δ M M' (DRef c) -> precise_context Θ Δ N N' c ->
    precise_context Θ Δ (fun X => Write (M X) (N X)) (fun X => Write (M' X) (N' X)) (DRefl TUnit)
| InArray Θ Δ M M' N N' c :
    precise_context Θ Δ M M' (DRefl TNat) -> precise_context Θ Δ N N' c ->
    precise_context Θ Δ (fun X => Array (M X) (N X)) (fun X => Array (M' X) (N' X)) (DArray c)
| InIndex Θ Δ M M' J J' c :
    precise_context Θ Δ M M' (DArray c) -> precise_context Θ Δ J J' (DRefl TNat) ->
    precise_context Θ Δ (fun X => Index (M X) (J X)) (fun X => Index (M' X) (J' X)) c
| InStore Θ Δ M M' J J' N N' c :
    precise_context Θ Δ M M' (DArray c) -> precise_context Θ Δ J J' (DRefl TNat) ->
    precise_context Θ Δ N N' c ->
    precise_context Θ Δ (fun X => Store (M X) (J X) (N X))
      (fun X => Store (M' X) (J' X) (N' X)) (DRefl TUnit)
| InLength Θ Δ M M' c :
    precise_context Θ Δ M M' (DArray c) ->
    precise_context Θ Δ (fun X => Length (M X)) (fun X => Length (M' X)) (DRefl TNat)
| InInl Θ Δ M M' c :
    precise_context Θ Δ M M' c ->
    precise_context Θ Δ (fun X => Inl (M X)) (fun X => Inl (M' X)) (DSum c (DRefl TDyn))
| InInr Θ Δ M M' c :
    precise_context Θ Δ M M' c ->
    precise_context Θ Δ (fun X => Inr (M X)) (fun X => Inr (M' X)) (DSum (DRefl TDyn) c)
| InCons Θ Δ M M' N N' c :
    precise_context Θ Δ M M' c -> precise_context Θ Δ N N' (DList c) ->
    precise_context Θ Δ (fun X => Cons (M X) (N X)) (fun X => Cons (M' X) (N' X)) (DList c)
| InMatchSum Θ Δ L L' M M' N N' c d e :
    precise_context Θ Δ L L' (DSum c d) -> precise_context Θ (c :: Δ) M M' e ->
    precise_context Θ (d :: Δ) N N' e ->
    precise_context Θ Δ (fun X => MatchSum (L X) (M X) (N X))
      (fun X => MatchSum (L' X) (M' X) (N' X)) e
| InMatchList Θ Δ L L' M M' N N' c e :
    precise_context Θ Δ L L' (DList c) -> precise_context Θ Δ M M' e ->
    precise_context Θ (DList c :: c :: Δ) N N' e ->
    precise_context Θ Δ (fun X => MatchList (L X) (M X) (N X))
      (fun X => MatchList (L' X) (M' X) (N' X)) e
| InErrBot Θ Δ A B N c :
    derives c A B -> wf_types Θ₀ -> Forall wf Δ₀ ->
    (forall X, has_type (targets Θ₀) (map target Δ₀) X (target c₀) ->
               has_type (targets Θ) (map target Δ) (N X) B) ->
    precise_context Θ Δ (fun _ => Err A) N c
| InEquivTyPrec Θ Δ M N c c' : precise_context Θ Δ M N c -> c ≡ c' -> precise_context Θ Δ M N c'
| InUpL Θ Δ M N c d :
    precise_context Θ Δ M N (DComp c d) -> precise_context Θ Δ (fun X => Up c (M X)) N d
| InUpR Θ Δ M N c d :
    wf (DComp d c) -> precise_context Θ Δ M N d ->
    precise_context Θ Δ M (fun X => Up c (N X)) (DComp d c)
| InDnL Θ Δ M N c d :
    wf (DComp c d) -> precise_context Θ Δ M N d ->
    precise_context Θ Δ (fun X => Dn c (M X)) N (DComp c d)
| InDnR Θ Δ M N c d :
    precise_context Θ Δ M N (DComp d c) -> precise_context Θ Δ M (fun X => Dn c (N X)) d
| InTyFun Θ Δ M M' c :
    precise_context (relate_type None Θ) (map shift_deriv Δ) M M' c ->
    precise_context Θ Δ (fun X => TypeFun (M X)) (fun X => TypeFun (M' X)) (DForall c)
| InInst Θ Δ M M' A A' c d e :
    precise_context Θ Δ M M' (DForall c) -> derives d A A' ->
    keeps 0 (source c) (target c) = true ->
    derives e (open (source c) A) (open (target c) A') ->
    precise_context Θ Δ (fun X => Inst (M X) A) (fun X => Inst (M' X) A') e
| InLetInst Θ Δ M M' A A' N N' c d e :
    precise_context Θ Δ M M' (DForall c) -> derives d A A' ->
    precise_context (relate_type (Some d) Θ) (c :: map shift_deriv Δ) N N' (shift_deriv e) ->
    precise_context Θ Δ (fun X => LetInst (M X) A (N X)) (fun X => LetInst (M' X) A' (N' X)) e
| InHide Θ Δ A A' M M' d e :
    derives d A A' ->
    precise_context (relate_type (Some d) Θ) (map shift_deriv Δ) M M' (shift_deriv e) ->
    precise_context Θ Δ (fun X => Hide A (M X)) (fun X => Hide A' (M' X)) e
| InSeal Θ Δ x M M' d :
    nth_error Θ x = Some (Some d) -> precise_context Θ Δ M M' d ->
    precise_context Θ Δ (fun X => Seal x (M X)) (fun X => Seal x (M' X)) (DRefl (TVar x))
| InUnseal Θ Δ x M M' d :
    nth_error Θ x = Some (Some d) -> precise_context Θ Δ M M' (DRefl (TVar x)) ->
    precise_context Θ Δ (fun X => Unseal x (M X)) (fun X => Unseal x (M' X)) d

(** A binding must be a function whatever fills it, so a hole there is under the [fun]. *)
with precise_context_bindings :
  list (option deriv) -> list deriv ->
  (term -> list (ty * term)) -> (term -> list (ty * term)) -> list deriv -> Prop :=
| InNoBinding Θ Δ : precise_context_bindings Θ Δ (fun _ => []) (fun _ => []) []
| InBinding Θ Δ A A' M M' rest rest' c cs :
    derives c A A' ->
    (forall X, is_function (M X) = true) -> (forall X, is_function (M' X) = true) ->
    precise_context Θ Δ M M' c -> precise_context_bindings Θ Δ rest rest' cs ->
    precise_context_bindings Θ Δ (fun X => (A, M X) :: rest X)
      (fun X => (A', M' X) :: rest' X) (c :: cs).

Scheme precise_context_mutual := Minimality for precise_context Sort Prop
  with precise_context_bindings_mutual := Minimality for precise_context_bindings Sort Prop.

(** Filling the holes of a derivation with a derivation gives one. *)
Lemma fill Θ Δ C C' d M N :
  precise_context Θ Δ C C' d -> precise Θ₀ Δ₀ M N c₀ -> precise Θ Δ (C M) (C' N) d.
Proof.
  intros contexts terms; revert Θ Δ C C' d contexts.
  apply precise_context_mutual
    with (P0 := fun Θ Δ B B' cs => precise_bindings Θ Δ (B M) (B' N) cs);
    intros; try solve [assumption | econstructor; eauto].
  destruct (precise_ends _ _ _ _ _ terms) as (_ & _ & typed); eauto using PErrBot.
Qed.

End Related.

Theorem contextual_graduality {operations : Operations} Θ Δ M N c C C' d :
  precise Θ Δ M N c -> precise_context Θ Δ c [] [] C C' d ->
  forall fuel, refines (run fuel (C M)) (run fuel (C' N)).
Proof. intros terms contexts; eapply graduality, fill; eassumption. Qed.

End Contexts.
