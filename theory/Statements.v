(** The five theorems. To check what they say, read the definitions that they use:

    - Types.v: [derives c A B], which is [c : A ⊑ B], and [c ≡ d]
    - Syntax.v: terms, and the floats, strings and operators that are a parameter
    - Typing.v: [has_type Θ Γ M A], which is [Θ; Γ ⊢ M : A]
    - Precision.v: [precise Θ Δ M N c], which is [Θ; Δ ⊢ M ⊑ N : c]
    - Values.v, Casts.v and Eval.v: [run], [observe] and [refines]
    - Contexts.v: [precise_context] *)

From Gradcheck Require Import Types Syntax Eval Typing Precision Contexts Checker.
From Gradcheck Require Thinness Graduality Safety Soundness.

Section Statements.
Context {signature : Signature} {operations : Operations}.

(** A well-typed program is never stuck. *)
Theorem type_safety : forall M A, has_type [] [] M A -> forall fuel, run fuel M <> Stuck.
Proof. exact Safety.type_safety. Qed.

(** Two derivations with the same ends are equivalent. *)
Theorem thinness : forall c d A B, derives c A B -> derives d A B -> c ≡ d.
Proof. exact Thinness.thinness. Qed.

(** If [M ⊑ N], then for every fuel M is ℧, or both run out of it, or both return values that are
    equal but for tags and for what is inside functions, cells, [/\]s and sealed values.
    This [match] is [refines]. *)
Theorem graduality : forall M N c, precise [] [] M N c -> forall fuel,
  match run fuel M, run fuel N with
  | Fails _, _ => True
  | OutOfFuel, OutOfFuel => True
  | Returns v _, Returns w _ => observe v = observe w
  | _, _ => False
  end.
Proof. exact Graduality.graduality. Qed.

(** The same holds of open terms, in any two related contexts that close them. *)
Theorem contextual_graduality : forall Θ Δ M N c C C' d,
  precise Θ Δ M N c -> precise_context Θ Δ c [] [] C C' d ->
  forall fuel, refines (run fuel (C M)) (run fuel (C' N)).
Proof. exact Contexts.contextual_graduality. Qed.

(** If the checker accepts a proof for M and N, then [M ⊑ N]. *)
Theorem checker_sound : forall p M N, checker p M N = true -> precise [] [] M N (conclusion p).
Proof. exact Soundness.checker_derives. Qed.

End Statements.
