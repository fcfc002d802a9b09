(** Typing, as src/trusted/kernel/typing.c checks it. *)

From Gradcheck Require Import Types Syntax.

Section Typing.
Context {signature : Signature}.

(** [has_type Γ M A] is [Γ ⊢ M : A]. The head of [Γ] is the type of index 0. *)
Inductive has_type : list ty -> term -> ty -> Prop :=
| TyVar Γ x A : nth_error Γ x = Some A -> has_type Γ (Var x) A
| TyConst Γ k : has_type Γ (Const k) (TBase (base_of k))
| TyErr Γ A : has_type Γ (Err A) A
| TyFun Γ M A B : has_type (A :: Γ) M B -> has_type Γ (Fun A M) (TFun A B)
| TyApp Γ M N A B : has_type Γ M (TFun A B) -> has_type Γ N A -> has_type Γ (App M N) B
| TyPair Γ M N A B : has_type Γ M A -> has_type Γ N B -> has_type Γ (Pair M N) (TPair A B)
| TySplit Γ M N A B C :
    has_type Γ M (TPair A B) -> has_type (B :: A :: Γ) N C -> has_type Γ (Split M N) C
| TyLet Γ M N A B : has_type Γ M A -> has_type (A :: Γ) N B -> has_type Γ (Let M N) B
| TyLetRec Γ bindings N B :
    bindings_typed (rev (map fst bindings) ++ Γ) bindings ->
    has_type (rev (map fst bindings) ++ Γ) N B ->
    has_type Γ (LetRec bindings N) B
| TyIf Γ M N N' A :
    has_type Γ M TBool -> has_type Γ N A -> has_type Γ N' A -> has_type Γ (If M N N') A
| TyUnary Γ o M :
    is_binary o = false ->
    has_type Γ M (TBase (operand_type o)) ->
    has_type Γ (Unary o M) (TBase (result_type o))
| TyBinary Γ o M N :
    is_binary o = true ->
    has_type Γ M (TBase (operand_type o)) ->
    has_type Γ N (TBase (operand_type o)) ->
    has_type Γ (Binary o M N) (TBase (result_type o))
| TyIs Γ g M : has_type Γ M TDyn -> has_type Γ (Is g M) TBool
| TyInl Γ M A : has_type Γ M A -> has_type Γ (Inl M) (TSum A TDyn)
| TyInr Γ M B : has_type Γ M B -> has_type Γ (Inr M) (TSum TDyn B)
| TyMatchSum Γ M N N' A B C :
    has_type Γ M (TSum A B) -> has_type (A :: Γ) N C -> has_type (B :: Γ) N' C ->
    has_type Γ (MatchSum M N N') C
| TyNil Γ : has_type Γ Nil (TList TDyn)
| TyCons Γ M N A : has_type Γ M A -> has_type Γ N (TList A) -> has_type Γ (Cons M N) (TList A)
| TyMatchList Γ M N N' A B :
    has_type Γ M (TList A) -> has_type Γ N B -> has_type (TList A :: A :: Γ) N' B ->
    has_type Γ (MatchList M N N') B
| TyRef Γ M A : has_type Γ M A -> has_type Γ (Ref M) (TRef A)
| TyRead Γ M A : has_type Γ M (TRef A) -> has_type Γ (Read M) A
| TyWrite Γ M N A : has_type Γ M (TRef A) -> has_type Γ N A -> has_type Γ (Write M N) TUnit
| TyArray Γ M N A : has_type Γ M TNat -> has_type Γ N A -> has_type Γ (Array M N) (TArray A)
| TyIndex Γ M J A : has_type Γ M (TArray A) -> has_type Γ J TNat -> has_type Γ (Index M J) A
| TyStore Γ M J N A :
    has_type Γ M (TArray A) -> has_type Γ J TNat -> has_type Γ N A ->
    has_type Γ (Store M J N) TUnit
| TyLength Γ M A : has_type Γ M (TArray A) -> has_type Γ (Length M) TNat
| TyUp Γ c M A B : derives c A B -> has_type Γ M A -> has_type Γ (Up c M) B
| TyDn Γ c M A B : derives c A B -> has_type Γ M B -> has_type Γ (Dn c M) A

(** Each binding of a [let rec] is a function, and has the type that stands beside it. *)
with bindings_typed : list ty -> list (ty * term) -> Prop :=
| TyNoBinding Γ : bindings_typed Γ []
| TyBinding Γ A M rest :
    is_function M = true -> has_type Γ M A -> bindings_typed Γ rest ->
    bindings_typed Γ ((A, M) :: rest).

Scheme has_type_mutual := Minimality for has_type Sort Prop
  with bindings_typed_mutual := Minimality for bindings_typed Sort Prop.
Combined Scheme typing_induction from has_type_mutual, bindings_typed_mutual.

End Typing.
