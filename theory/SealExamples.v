(** The condition on [@A] is needed, and leaves the rule of use. Runs with seals take the steps of
    docs/reference/semantics.md. All of this holds for any operators. *)

From Gradcheck Require Import Types Thinness Syntax Eval Typing Precision Graduality.

Section SealExamples.
Context {signature : Signature} {operations : Operations}.

Let one := Const (CNat 1).
Let inj_nat := DInj (GBase BNat).
Let inj_fun := DInj (GBin FFun).
Let inj_forall := DInj (GUn FForall).
Let inj_X := DInj (GVar 0).

Local Ltac ends := repeat split.

(** [/\X . fun x : X . x] and [/\X . fun x : ? . (x : X)] *)
Let identity := TypeFun (Fun (TVar 0) (Var 0)).
Let loosened := TypeFun (Fun TDyn (Dn inj_X (Var 0))).

Lemma one_below_tagged Θ Δ : precise Θ Δ one (Up inj_nat one) inj_nat.
Proof.
  apply PEquivTyPrec with (DComp (DRefl TNat) inj_nat); [ | apply drop_left; ends].
  apply PUpR; [ends | apply PConst].
Qed.

Lemma identity_below_loosened :
  precise [] [] identity loosened (DForall (DFun inj_X (DRefl (TVar 0)))).
Proof.
  apply PTyFun, PFun; [ends | ].
  apply PDnR, PEquivTyPrec with inj_X; [now apply PVar | eapply thinness; ends].
Qed.

(** * The implicit form *)

(** Without its condition the rule would relate these two, by the lemmas above. *)
Example a_moved_seal_breaks_graduality :
  run 2 (App (Inst identity TNat) one) = Returns (VConst (CNat 1)) 0 /\
  run 2 (App (Inst loosened TNat) (Up inj_nat one)) = Fails 0.
Proof. split; reflexivity. Qed.

Example so_no_rule_relates_them c :
  ~ precise [] [] (App (Inst identity TNat) one) (App (Inst loosened TNat) (Up inj_nat one)) c.
Proof. intros derived; exact (graduality _ _ _ derived 2). Qed.

(** The argument of [@] may be loosened: [identity @Nat 1] is below [identity @? (1 : ?)]. *)
Example a_loosened_argument :
  precise [] [] (App (Inst identity TNat) one) (App (Inst identity TDyn) (Up inj_nat one)) inj_nat.
Proof.
  apply PApp with inj_nat; [ | apply one_below_tagged].
  apply PInst with (c := DFun (DRefl (TVar 0)) (DRefl (TVar 0))) (d := inj_nat); [ | ends ..].
  apply PTyFun, PFun; [ends | now apply PVar].
Qed.

(** * The explicit form *)

(** [let f = M @(X = Nat) in unseal[X] (f (seal[X] 1))], where [f]'s argument is cast by [cast]. *)
Let use M cast := LetInst M TNat (Unseal 0 (App (Var 0) (cast (Seal 0 one)))).

(** The same loosening is derivable here, and the right returns. *)
Example an_explicit_seal_stays :
  precise [] [] (use identity id) (use loosened (Up inj_X)) (DRefl TNat) /\
  run 2 (use loosened (Up inj_X)) = Returns (VConst (CNat 1)) 1.
Proof.
  split; [ | reflexivity].
  eapply PLetInst with (d := DRefl TNat); [apply identity_below_loosened | ends | ].
  apply PUnseal; [reflexivity | apply PApp with inj_X; [now apply PVar | ]].
  apply PEquivTyPrec with (DComp (DRefl (TVar 0)) inj_X); [ | apply drop_left; ends].
  apply PUpR; [ends | eapply PSeal; [reflexivity | apply PConst]].
Qed.

(** * Runs *)

(** Through [?] there is a step at the [forall], one at the function, and one at each unsealing. *)
Example through_the_dynamic_type :
  let c := DComp (DForall (DComp (DFun inj_X inj_X) inj_fun)) inj_forall in
  run 2 (LetInst (Dn inj_forall (Up c identity)) TNat
           (Unseal 0 (Dn inj_X (App (Dn inj_fun (Var 0)) (Up inj_X (Seal 0 one))))))
  = Returns (VConst (CNat 1)) 4.
Proof. reflexivity. Qed.

(** [hide X = Nat in hide Y = Nat in unseal[Y] (seal[X] 1 : ?)] *)
Example two_seals_differ :
  run 0 (Hide TNat (Hide TNat (Unseal 0 (Dn inj_X (Up (DInj (GVar 1)) (Seal 1 one)))))) = Fails 0.
Proof. reflexivity. Qed.

(** [let rec f = /\X . fun x : X . x in f @Nat 1] takes its step at the [fun]. *)
Example recursion_under_a_type_binder :
  run 1 (LetRec [(TForall (TFun (TVar 0) (TVar 0)), identity)] (App (Inst (Var 0) TNat) one))
  = Returns (VConst (CNat 1)) 1.
Proof. reflexivity. Qed.

End SealExamples.
