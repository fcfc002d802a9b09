(** Ways to reason about outcomes, one [bind] at a time. None looks at the count of steps. *)

From Gradcheck Require Import Values.

(** The left is ℧, or both are out of fuel, or both return, and [R] holds of what they return. *)
Definition lockstep {A B} (R : A -> B -> Prop) (m : outcome A) (n : outcome B) : Prop :=
  match m, n with
  | Fails _, _ => True
  | OutOfFuel, OutOfFuel => True
  | Returns a _, Returns b _ => R a b
  | _, _ => False
  end.

(** What a cast on the left does. *)
Definition fails_or {A} (P : A -> Prop) (m : outcome A) : Prop :=
  match m with Returns a _ => P a | Fails _ => True | _ => False end.

(** What a cast on the right does. *)
Definition succeeds {A} (P : A -> Prop) (m : outcome A) : Prop :=
  match m with Returns a _ => P a | _ => False end.

(** Each lemma below follows by looking at every outcome in it. *)
Local Ltac by_cases :=
  unfold lockstep, fails_or, succeeds, bind, after, uncounted, ret, fail; intros;
  repeat match goal with
  | m : outcome _ |- _ => destruct m; try tauto
  | next : forall a, _ -> _, known : _ |- _ => specialize (next _ known)
  | next : forall a b, _ -> _, known : _ |- _ => specialize (next _ _ known)
  | |- context [match ?k ?a with _ => _ end] => destruct (k a); try tauto
  end; auto.

Section Lemmas.
Context {A B A' B' : Type}.
Implicit Types (P : A -> Prop) (R : A -> B -> Prop) (m : outcome A).

(** Casts are built from smaller casts. *)
Lemma fails_or_bind P (Q : A' -> Prop) m k :
  fails_or P m -> (forall a, P a -> fails_or Q (k a)) -> fails_or Q (bind m k).
Proof. by_cases. Qed.

Lemma succeeds_bind P (Q : A' -> Prop) m k :
  succeeds P m -> (forall a, P a -> succeeds Q (k a)) -> succeeds Q (bind m k).
Proof. by_cases. Qed.

(** A result under a tag is related because the one inside it is. *)
Lemma fails_or_weaken P (Q : A -> Prop) m : fails_or P m -> (forall a, P a -> Q a) -> fails_or Q m.
Proof. by_cases. Qed.

(** What holds in a later world is enough for an earlier one. *)
Lemma lockstep_weaken R (S : A -> B -> Prop) m n :
  lockstep R m n -> (forall a b, R a b -> S a b) -> lockstep S m n.
Proof. by_cases. Qed.

(** Both sides do one thing, and then another. *)
Lemma bind_both R (S : A' -> B' -> Prop) m n k l :
  lockstep R m n -> (forall a b, R a b -> lockstep S (k a) (l b)) ->
  lockstep S (bind m k) (bind n l).
Proof. by_cases. Qed.

(** One side casts first, and the other waits. *)
Lemma first_left P (S : A' -> B' -> Prop) m n k :
  fails_or P m -> (forall a, P a -> lockstep S (k a) n) -> lockstep S (bind m k) n.
Proof. by_cases. Qed.

Lemma first_right P (S : A' -> B' -> Prop) m n k :
  succeeds P m -> (forall a, P a -> lockstep S n (k a)) -> lockstep S n (bind m k).
Proof. by_cases. Qed.

(** One side casts last, when the other has finished. *)
Lemma last_left R (S : A' -> B -> Prop) m n k :
  lockstep R m n -> (forall a b, R a b -> fails_or (fun a' => S a' b) (k a)) ->
  lockstep S (bind m k) n.
Proof. by_cases. Qed.

Lemma last_right R (S : A -> B' -> Prop) m n l :
  lockstep R m n -> (forall a b, R a b -> succeeds (S a) (l b)) -> lockstep S m (bind n l).
Proof. by_cases. Qed.

(** Entering a recursive closure adjusts the count, which makes no difference. *)
Lemma lockstep_after R i j m n : lockstep R m n -> lockstep R (after i m) (after j n).
Proof. by_cases. Qed.

Lemma lockstep_uncounted R m n : lockstep R m n -> lockstep R (uncounted m) (uncounted n).
Proof. by_cases. Qed.

End Lemmas.
