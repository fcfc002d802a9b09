(** The checker's Θ and Δ. The rules shift both at each type binder. A scope only counts the
    binders, notes the count beside each entry, and shifts an entry when it is looked up. *)

From Coq Require Import Lia List.
From Gradcheck Require Import Types Precision Stack.
Import ListNotations.

(** * Shifting past several binders at once *)

Definition shifted (n : nat) (c : deriv) : deriv :=
  match n with 0 => c | _ => rename_deriv (Nat.add n) c end.

Lemma lift_twice f r q p :
  (forall x, r (q x) = p x) -> forall x, lift f r (lift f q x) = lift f p x.
Proof. intros same [ | x]; destruct f; simpl; auto. Qed.

Lemma rename_twice A : forall r q p,
  (forall x, r (q x) = p x) -> rename r (rename q A) = rename p A.
Proof. induction A; simpl; intros; f_equal; auto using lift_twice. Qed.

Lemma rename_deriv_twice c : forall r q p,
  (forall x, r (q x) = p x) -> rename_deriv r (rename_deriv q c) = rename_deriv p c.
Proof.
  induction c as [ | [] | | | ]; simpl; intros; f_equal; auto using lift_twice, rename_twice.
Qed.

Lemma shift_shifted n c : shift_deriv (shifted n c) = shifted (S n) c.
Proof. destruct n; [reflexivity | now apply rename_deriv_twice]. Qed.

(** * Entries that are shifted late *)

Section Dated.
Context {X : Type} (move : nat -> X -> X).

Definition current (now : nat) (entry : nat * X) : X := move (now - fst entry) (snd entry).

(** Under [now] type binders, the stack stands for the list. *)
Definition shows (now : nat) (s : stack (nat * X)) (xs : list X) : Prop :=
  exists entries,
    holds s entries /\ Forall (fun e => fst e <= now) entries /\ xs = map (current now) entries.

Lemma shows_bottom : shows 0 Bottom [].
Proof. exists []; repeat constructor. Qed.

Lemma shows_find now s xs i : shows now s xs -> option_map (current now) (find s i) = nth_error xs i.
Proof. intros (entries & H & _ & ->). now rewrite (holds_find _ _ H), nth_error_map. Qed.

Lemma shows_push now s xs x : move 0 x = x -> shows now s xs -> shows now (push (now, x) s) (x :: xs).
Proof.
  intros still (entries & H & early & ->). exists ((now, x) :: entries).
  repeat split; auto using holds_push. simpl; unfold current at 2; simpl.
  now rewrite PeanoNat.Nat.sub_diag, still.
Qed.

Lemma shows_later once now s xs :
  (forall n x, once (move n x) = move (S n) x) -> shows now s xs -> shows (S now) s (map once xs).
Proof.
  intros step (entries & H & early & ->). exists entries. repeat split; [assumption | | ].
  - eapply Forall_impl, early; auto.
  - rewrite map_map. apply map_ext_Forall. eapply Forall_impl, early.
    intros e ?; unfold current; rewrite step; f_equal; cbv beta in *; lia.
Qed.

End Dated.

(** * Scopes *)

Record scope :=
  Scope { binders : nat; types : stack (nat * option deriv); terms : stack (nat * deriv) }.

Definition shifted_type (n : nat) : option deriv -> option deriv := option_map (shifted n).

Definition empty_scope : scope := Scope 0 Bottom Bottom.

Definition with_term (c : deriv) (s : scope) : scope :=
  Scope (binders s) (types s) (push (binders s, c) (terms s)).

(** The last of [cs] is index 0. *)
Definition with_terms (cs : list deriv) (s : scope) : scope :=
  fold_left (fun s c => with_term c s) cs s.

Definition with_type (d : option deriv) (s : scope) : scope :=
  Scope (S (binders s)) (push (binders s, d) (types s)) (terms s).

Definition find_term (s : scope) (x : nat) : option deriv :=
  option_map (current shifted (binders s)) (find (terms s) x).

(** The derivation between the representations of [x], unless it is abstract. *)
Definition find_type (s : scope) (x : nat) : option deriv :=
  match option_map (current shifted_type (binders s)) (find (types s) x) with
  | Some d => d
  | None => None
  end.

Definition stands_for (s : scope) (Θ : list (option deriv)) (Δ : list deriv) : Prop :=
  shows shifted_type (binders s) (types s) Θ /\ shows shifted (binders s) (terms s) Δ.

(** Each operation is the one that the rules do on lists. *)
Lemma stands_empty : stands_for empty_scope [] [].
Proof. split; apply shows_bottom. Qed.

Lemma stands_with_term c s Θ Δ : stands_for s Θ Δ -> stands_for (with_term c s) Θ (c :: Δ).
Proof. intros []; split; [assumption | now apply shows_push]. Qed.

Lemma stands_with_terms cs Θ : forall s Δ,
  stands_for s Θ Δ -> stands_for (with_terms cs s) Θ (rev cs ++ Δ).
Proof.
  induction cs; simpl; intros; auto. rewrite <- app_assoc. now apply IHcs, stands_with_term.
Qed.

Lemma stands_with_type d s Θ Δ :
  stands_for s Θ Δ -> stands_for (with_type d s) (relate_type d Θ) (map shift_deriv Δ).
Proof.
  intros []; split; apply shows_later; auto using shift_shifted.
  - intros n []; simpl; now rewrite ?shift_shifted.
  - apply shows_push; [now destruct d | assumption].
Qed.

Lemma stands_find_term s Θ Δ x : stands_for s Θ Δ -> find_term s x = nth_error Δ x.
Proof. intros []; now apply shows_find. Qed.

Lemma stands_find_type s Θ Δ x d :
  stands_for s Θ Δ -> find_type s x = Some d -> nth_error Θ x = Some (Some d).
Proof.
  intros [H _]; unfold find_type; rewrite (shows_find _ _ _ _ _ H).
  destruct nth_error; congruence.
Qed.
