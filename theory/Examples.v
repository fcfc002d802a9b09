(** The theorems say something: the conclusion of graduality can be false, and its premise can be
    true, with each outcome that it allows. All of this holds for any operators. *)

From Gradcheck Require Import Types Thinness Syntax Eval Typing Precision.
From Gradcheck Require Import Graduality Safety Contexts.

Section Examples.
Context {signature : Signature} {operations : Operations}.

Let one := Const (CNat 1).
Let two := Const (CNat 2).
Let inj_nat := DInj (GBase BNat).
Let inj_bool := DInj (GBase BBool).

(** [let rec f x = f x in f 1] *)
Let again := App (Var 1) (Var 0).
Let bindings := [(TFun TNat TNat, Fun TNat again)].
Let loop := LetRec bindings (App (Var 0) one).

(** No fuel is enough for it. *)
Lemma loop_runs_out fuel : run fuel loop = OutOfFuel.
Proof.
  assert (inside : forall v s,
    enter fuel [] [v; VRecClosure [] [] bindings [] again] again s = OutOfFuel).
  { induction fuel as [ | fuel IH]; intros; [ | cbn; rewrite IH]; reflexivity. }
  unfold run; cbn; rewrite inside; reflexivity.
Qed.

(** * The conclusion can be false *)

Example one_against_two fuel : ~ refines (run fuel one) (run fuel two).
Proof. discriminate. Qed.

Example value_against_error fuel : ~ refines (run fuel one) (run fuel (Err TNat)).
Proof. intros []. Qed.

Example value_against_loop fuel : ~ refines (run fuel one) (run fuel loop).
Proof. rewrite loop_runs_out; intros []. Qed.

Example loop_against_value fuel : ~ refines (run fuel loop) (run fuel one).
Proof. rewrite loop_runs_out; intros []. Qed.

(** So the rules derive no such claim. *)
Example one_not_below_two c : ~ precise [] [] one two c.
Proof. intros derived; exact (one_against_two 0 (graduality _ _ _ derived 0)). Qed.

(** The conclusion of type safety can be false too. *)
Example applying_a_number_is_stuck fuel : run fuel (App one two) = Stuck.
Proof. reflexivity. Qed.

(** Not all derivations are equivalent. *)
Example injections_differ : ~ inj_nat ≡ inj_bool.
Proof. intros same; apply equiv_ends in same; intuition discriminate. Qed.

(** * The premise can be true *)

Local Ltac ends := repeat split.
Local Ltac reflexive := apply (precise_refl [] []); repeat econstructor.

(** Both sides return: [1 ⊑ up[inj_nat] 1]. *)
Example both_return :
  precise [] [] one (Up inj_nat one) inj_nat /\
  run 0 one = Returns (VConst (CNat 1)) 0 /\
  run 0 (Up inj_nat one) = Returns (VTagged (Plain (GBase BNat)) (VConst (CNat 1))) 0.
Proof.
  repeat split; apply PEquivTyPrec with (DComp (DRefl TNat) inj_nat).
  - apply PUpR; [ends | reflexive].
  - apply drop_left; ends.
Qed.

(** Both run out of fuel. *)
Example both_loop : precise [] [] loop loop (DRefl TNat).
Proof. reflexive. Qed.

(** Only the left fails: [(ref 1 : Ref ?) := true] is below [ref (1 : ?) := true]. *)
Let write_true r := Write r (Up inj_bool (Const (CBool true))).
Let strict := write_true (Up (DRef inj_nat) (Ref one)).
Let lax := write_true (Ref (Up inj_nat one)).

Example only_the_left_fails :
  precise [] [] strict lax (DRefl TUnit) /\
  run 0 strict = Fails 0 /\
  run 0 lax = Returns (VConst CUnit) 0.
Proof.
  repeat split; apply PWrite with (DRefl TDyn); [ | reflexive].
  apply PUpL, PEquivTyPrec with (DRef inj_nat).
  - apply PRef, both_return.
  - eapply thinness; ends.
Qed.

(** Contexts that differ, with the hole under a binder: [(fun x : Nat . X) 1] is below
    [(fun x : ? . X) (1 : ?)], where [X] may use [x]. *)
Example hole_under_a_binder :
  precise_context [] [inj_nat] inj_nat [] []
    (fun X => App (Fun TNat X) one) (fun X => App (Fun TDyn X) (Up inj_nat one)) inj_nat.
Proof.
  apply InApp with (c := inj_nat); [ | apply NoHole, both_return].
  apply InFun; [ends | apply Hole].
Qed.

(** Filled with [x] itself, they give programs that are gradual. *)
Example filled_with_the_variable fuel :
  refines (run fuel (App (Fun TNat (Var 0)) one))
          (run fuel (App (Fun TDyn (Var 0)) (Up inj_nat one))).
Proof.
  eapply contextual_graduality with (2 := hole_under_a_binder) (M := Var 0) (N := Var 0).
  now apply PVar.
Qed.

End Examples.
