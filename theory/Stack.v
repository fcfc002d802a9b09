(** A stack in which the checker finds a variable without walking past every binder.

    Each cell also points to one further down. The distances are those of skew binary numbers, so a
    search takes logarithmically many jumps (Myers, "An applicative random-access stack", 1983). *)

From Coq Require Import Arith Lia List.
Import ListNotations.

Section Stack.
Context {X : Type}.

(** [landing] is [below] without its first [skipped] cells. *)
Inductive stack := Bottom | Cell (top : X) (below : stack) (skipped : nat) (landing : stack).

Definition push (x : X) (s : stack) : stack :=
  match s with
  | Cell _ _ k (Cell _ _ k' landing) =>
      if k =? k' then Cell x s (S (S (k + k'))) landing else Cell x s 0 s
  | _ => Cell x s 0 s
  end.

Fixpoint find (s : stack) (i : nat) : option X :=
  match s, i with
  | Bottom, _ => None
  | Cell x _ _ _, 0 => Some x
  | Cell _ below k landing, S j => if k <=? j then find landing (j - k) else find below j
  end.

(** The list that a stack stands for. The rules speak of lists. *)
Inductive holds : stack -> list X -> Prop :=
| holds_bottom : holds Bottom []
| holds_cell x below k landing xs :
    holds below xs -> holds landing (skipn k xs) -> holds (Cell x below k landing) (x :: xs).

(** Two jumps make one. *)
Lemma skipn_twice k : forall (xs ys : list X) y j,
  skipn k xs = y :: ys -> skipn (S (k + j)) xs = skipn j ys.
Proof. induction k; intros [|x xs] ys y j E; simpl in *; try congruence. eapply IHk, E. Qed.

(** Pushing is [::]. *)
Lemma holds_push x s xs : holds s xs -> holds (push x s) (x :: xs).
Proof.
  intros H. assert (Near : holds (Cell x s 0 s) (x :: xs)) by now constructor.
  destruct s as [|y below k [|z next k' landing]]; simpl; auto.
  destruct (k =? k'); auto. constructor; auto.
  inversion H as [|? ? ? ? ys _ Far]; subst. inversion Far; subst.
  rewrite skipn_cons. erewrite skipn_twice; eauto.
Qed.

(** A jump passes over no cell that is sought. *)
Lemma nth_error_skipn k : forall (xs : list X) i, nth_error (skipn k xs) i = nth_error xs (k + i).
Proof. induction k; intros [|x xs] [|i]; simpl; auto; now rewrite <- IHk. Qed.

(** Finding is [nth_error]. *)
Lemma holds_find s xs : holds s xs -> forall i, find s i = nth_error xs i.
Proof.
  induction 1 as [|x below k landing xs _ Below _ Landing]; intros [|j]; simpl; auto.
  destruct (Nat.leb_spec k j); auto. rewrite Landing, nth_error_skipn. f_equal. lia.
Qed.

End Stack.

Arguments stack : clear implicits.
