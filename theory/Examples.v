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

(** * The rule for [@A] needs its condition *)

Let true_ := Const (CBool true).
Let inj_X := DInj (GVar 0).

(** [/\X . fun x : X . x], and [/\X . fun x : ? . (x : X)] *)
Let identity := TypeFun (Fun (TVar 0) (Var 0)).
Let loosened := TypeFun (Fun TDyn (Dn inj_X (Var 0))).
Let loosening := DFun inj_X (DRefl (TVar 0)).

Example the_functions_are_related : precise [] [] identity loosened (DForall loosening).
Proof.
  apply PTyFun, PFun; [ends | ].
  apply PDnR, PEquivTyPrec with inj_X; [now apply PVar | eapply thinness; ends].
Qed.

(** Each at [@Bool], applied to [true]. Only the condition keeps the rules from relating them. *)
Let sealing := App (Inst identity TBool) true_.
Let not_sealing := App (Inst loosened TBool) (Up inj_bool true_).

Example the_seal_has_moved :
  keeps 0 (source loosening) (target loosening) = false /\
  run 1 sealing = Returns (VConst (CBool true)) 0 /\
  run 1 not_sealing = Fails 0.
Proof. repeat split. Qed.

Example no_rule_moves_a_seal c : ~ precise [] [] sealing not_sealing c.
Proof. intros derived; exact (graduality _ _ _ derived 1). Qed.

(** A rule that did without the condition would relate them. *)
Example the_condition_is_needed :
  ~ forall Θ Δ M M' A A' c d e,
      precise Θ Δ M M' (DForall c) -> derives d A A' ->
      derives e (open (source c) A) (open (target c) A') ->
      precise Θ Δ (Inst M A) (Inst M' A') e.
Proof.
  intros unconditional; apply (no_rule_moves_a_seal (DRefl TBool)).
  apply PApp with (DComp (DRefl TBool) inj_bool); [ | apply PUpR; [ends | reflexive]].
  apply unconditional with loosening (DRefl TBool); [apply the_functions_are_related | ends..].
Qed.

(** With an explicit seal, [let f = M @(X = Bool) in unseal[X] (f (seal[X] true))], the same
    loosening is derivable. *)
Let explicitly M argument := LetInst M TBool (Unseal 0 (App (Var 0) argument)).

Example an_explicit_seal_stays :
  precise [] [] (explicitly identity (Seal 0 true_)) (explicitly loosened (Up inj_X (Seal 0 true_)))
    (DRefl TBool).
Proof.
  apply PLetInst with loosening (DRefl TBool); [apply the_functions_are_related | ends | ].
  apply PUnseal; [reflexivity | ]. apply PApp with inj_X; [now apply PVar | ].
  apply PEquivTyPrec with (DComp (DRefl (TVar 0)) inj_X); [ | apply drop_left; ends].
  apply PUpR; [ends | ]. eapply PSeal; [reflexivity | apply PConst].
Qed.

End Examples.
