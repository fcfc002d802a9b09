(** Typing, as src/trusted/kernel/typing.c checks it. *)

From Gradcheck Require Import Types Syntax.

(** The type variables in scope, with one more. Each has its representation, or [None] if [/\]
    binds it. Whatever is in scope is shifted at each type binder. *)
Definition bind_type (A : option ty) (Θ : list (option ty)) : list (option ty) :=
  map (option_map shift_ty) (A :: Θ).

Section Typing.
Context {signature : Signature}.

(** [has_type Θ Γ M A] is [Θ; Γ ⊢ M : A]. The head of each list is for index 0. A type variable
    that [Θ] lacks is abstract here, where the kernel rejects it, so the theorems cover more. *)
Inductive has_type : list (option ty) -> list ty -> term -> ty -> Prop :=
| TyVar Θ Γ x A : nth_error Γ x = Some A -> has_type Θ Γ (Var x) A
| TyConst Θ Γ k : has_type Θ Γ (Const k) (TBase (base_of k))
| TyErr Θ Γ A : has_type Θ Γ (Err A) A
| TyFun Θ Γ M A B : has_type Θ (A :: Γ) M B -> has_type Θ Γ (Fun A M) (TFun A B)
| TyApp Θ Γ M N A B : has_type Θ Γ M (TFun A B) -> has_type Θ Γ N A -> has_type Θ Γ (App M N) B
| TyPair Θ Γ M N A B : has_type Θ Γ M A -> has_type Θ Γ N B -> has_type Θ Γ (Pair M N) (TPair A B)
| TySplit Θ Γ M N A B C :
    has_type Θ Γ M (TPair A B) -> has_type Θ (B :: A :: Γ) N C -> has_type Θ Γ (Split M N) C
| TyLet Θ Γ M N A B : has_type Θ Γ M A -> has_type Θ (A :: Γ) N B -> has_type Θ Γ (Let M N) B
| TyLetRec Θ Γ bindings N B :
    bindings_typed Θ (rev (map fst bindings) ++ Γ) bindings ->
    has_type Θ (rev (map fst bindings) ++ Γ) N B ->
    has_type Θ Γ (LetRec bindings N) B
| TyIf Θ Γ M N N' A :
    has_type Θ Γ M TBool -> has_type Θ Γ N A -> has_type Θ Γ N' A -> has_type Θ Γ (If M N N') A
| TyUnary Θ Γ o M :
    is_binary o = false ->
    has_type Θ Γ M (TBase (operand_type o)) ->
    has_type Θ Γ (Unary o M) (TBase (result_type o))
| TyBinary Θ Γ o M N :
    is_binary o = true ->
    has_type Θ Γ M (TBase (operand_type o)) ->
    has_type Θ Γ N (TBase (operand_type o)) ->
    has_type Θ Γ (Binary o M N) (TBase (result_type o))
| TyIs Θ Γ g M : has_type Θ Γ M TDyn -> has_type Θ Γ (Is g M) TBool
| TyInl Θ Γ M A : has_type Θ Γ M A -> has_type Θ Γ (Inl M) (TSum A TDyn)
| TyInr Θ Γ M B : has_type Θ Γ M B -> has_type Θ Γ (Inr M) (TSum TDyn B)
| TyMatchSum Θ Γ M N N' A B C :
    has_type Θ Γ M (TSum A B) -> has_type Θ (A :: Γ) N C -> has_type Θ (B :: Γ) N' C ->
    has_type Θ Γ (MatchSum M N N') C
| TyNil Θ Γ : has_type Θ Γ Nil (TList TDyn)
| TyCons Θ Γ M N A :
    has_type Θ Γ M A -> has_type Θ Γ N (TList A) -> has_type Θ Γ (Cons M N) (TList A)
| TyMatchList Θ Γ M N N' A B :
    has_type Θ Γ M (TList A) -> has_type Θ Γ N B -> has_type Θ (TList A :: A :: Γ) N' B ->
    has_type Θ Γ (MatchList M N N') B
| TyRef Θ Γ M A : has_type Θ Γ M A -> has_type Θ Γ (Ref M) (TRef A)
| TyRead Θ Γ M A : has_type Θ Γ M (TRef A) -> has_type Θ Γ (Read M) A
| TyWrite Θ Γ M N A : has_type Θ Γ M (TRef A) -> has_type Θ Γ N A -> has_type Θ Γ (Write M N) TUnit
| TyArray Θ Γ M N A : has_type Θ Γ M TNat -> has_type Θ Γ N A -> has_type Θ Γ (Array M N) (TArray A)
| TyIndex Θ Γ M J A : has_type Θ Γ M (TArray A) -> has_type Θ Γ J TNat -> has_type Θ Γ (Index M J) A
| TyStore Θ Γ M J N A :
    has_type Θ Γ M (TArray A) -> has_type Θ Γ J TNat -> has_type Θ Γ N A ->
    has_type Θ Γ (Store M J N) TUnit
| TyLength Θ Γ M A : has_type Θ Γ M (TArray A) -> has_type Θ Γ (Length M) TNat
| TyUp Θ Γ c M A B : derives c A B -> has_type Θ Γ M A -> has_type Θ Γ (Up c M) B
| TyDn Θ Γ c M A B : derives c A B -> has_type Θ Γ M B -> has_type Θ Γ (Dn c M) A
| TyTypeFun Θ Γ M B :
    has_type (bind_type None Θ) (map shift_ty Γ) M B -> has_type Θ Γ (TypeFun M) (TForall B)
| TyInst Θ Γ M A B : has_type Θ Γ M (TForall B) -> has_type Θ Γ (Inst M A) (open B A)
| TyLetInst Θ Γ M N A B C :
    has_type Θ Γ M (TForall B) ->
    has_type (bind_type (Some A) Θ) (B :: map shift_ty Γ) N (shift_ty C) ->
    has_type Θ Γ (LetInst M A N) C
| TyHide Θ Γ M A B :
    has_type (bind_type (Some A) Θ) (map shift_ty Γ) M (shift_ty B) -> has_type Θ Γ (Hide A M) B
| TySeal Θ Γ x M A :
    nth_error Θ x = Some (Some A) -> has_type Θ Γ M A -> has_type Θ Γ (Seal x M) (TVar x)
| TyUnseal Θ Γ x M A :
    nth_error Θ x = Some (Some A) -> has_type Θ Γ M (TVar x) -> has_type Θ Γ (Unseal x M) A

(** Each binding of a [let rec] is a function, and has the type that stands beside it. *)
with bindings_typed : list (option ty) -> list ty -> list (ty * term) -> Prop :=
| TyNoBinding Θ Γ : bindings_typed Θ Γ []
| TyBinding Θ Γ A M rest :
    is_function M = true -> has_type Θ Γ M A -> bindings_typed Θ Γ rest ->
    bindings_typed Θ Γ ((A, M) :: rest).

Scheme has_type_mutual := Minimality for has_type Sort Prop
  with bindings_typed_mutual := Minimality for bindings_typed Sort Prop.
Combined Scheme typing_induction from has_type_mutual, bindings_typed_mutual.

End Typing.
