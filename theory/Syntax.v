(** Core terms: every form but [perturb] (src/trusted/core/term.h). *)

From Coq Require Export ZArith List.
From Gradcheck Require Import Types.
Export ListNotations.

(** * Constants and operators *)

(** Floats, strings and the operators on base types are a parameter. This is the part of it that
    terms, typing and the checker need. *)
Class Signature := {
  float : Type;
  text : Type;
  operator : Type;
  is_binary : operator -> bool;
  operand_type : operator -> base;
  result_type : operator -> base;
  float_eq_dec : forall x y : float, {x = y} + {x <> y};
  text_eq_dec : forall x y : text, {x = y} + {x <> y};
  operator_eq_dec : forall x y : operator, {x = y} + {x <> y};
}.

Section Syntax.
Context {signature : Signature}.

Inductive constant :=
| CNat (n : Z)
| CBool (b : bool)
| CUnit
| CFloat (x : float)
| CString (s : text).

Definition base_of (k : constant) : base :=
  match k with
  | CNat _ => BNat
  | CBool _ => BBool
  | CUnit => BUnit
  | CFloat _ => BFloat
  | CString _ => BString
  end.

Definition constant_eq_dec (k l : constant) : {k = l} + {k <> l}.
Proof. decide equality; auto using Z.eq_dec, Bool.bool_dec, float_eq_dec, text_eq_dec. Defined.

(** The rest of the parameter: what the operators compute. [None] is ℧, as for [1 / 0]. *)
Class Operations := {
  operate : operator -> list constant -> option constant;
  operate_type : forall o ks k, operate o ks = Some k -> base_of k = result_type o;
}.

(** * Terms *)

(** Variables are de Bruijn indices. Where a form binds several, the last is index 0. *)
Inductive term :=
| Var (x : nat)
| Const (k : constant)
| Err (A : ty)
| Fun (A : ty) (M : term)                         (* fun x : A . M *)
| App (M N : term)
| Pair (M N : term)
| Split (M N : term)                              (* let (x, y) = M in N *)
| Let (M N : term)
| LetRec (bindings : list (ty * term)) (N : term) (* each binding has its type beside it *)
| If (M N N' : term)
| Unary (o : operator) (M : term)
| Binary (o : operator) (M N : term)
| Is (g : tag) (M : term)                         (* is_nat M, is_fun M, is[X] M, ... *)
| Inl (M : term)
| Inr (M : term)
| MatchSum (M N N' : term)                        (* inl x => N | inr y => N' *)
| Nil
| Cons (M N : term)
| MatchList (M N N' : term)                       (* [] => N | x :: y => N' *)
| Ref (M : term)
| Read (M : term)
| Write (M N : term)
| Array (M N : term)                              (* M cells, each holding N *)
| Index (M I : term)
| Store (M I N : term)
| Length (M : term)
| Up (c : deriv) (M : term)
| Dn (c : deriv) (M : term)
| TypeFun (M : term)                              (* /\X . M *)
| Inst (M : term) (A : ty)                        (* M @A *)
| LetInst (M : term) (A : ty) (N : term)          (* let x = M @(X = A) in N *)
| Hide (A : ty) (M : term)                        (* hide X = A in M *)
| Seal (x : nat) (M : term)
| Unseal (x : nat) (M : term).

(** What a [let rec] may bind: a [fun], under any casts and [/\]s. *)
Fixpoint is_function (M : term) : bool :=
  match M with
  | Fun _ _ => true
  | Up _ M | Dn _ M | TypeFun M => is_function M
  | _ => false
  end.

End Syntax.
