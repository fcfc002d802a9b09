(** Worlds, which say what the two sides have allocated, and what their type variables mean. *)

From Gradcheck Require Import Types Syntax Values Precision Shapes.

(** Both sides allocate in the same order, so related cells have one address, and a type variable
    has one seal. A world gives each a shape: of the cells' contents, or of the representations.
    It only grows. *)
Inductive entry := ForCells (P : shape) | ForSeal (P : shape).

Definition world := positive -> option entry.

Definition empty_world : world := fun _ => None.

Definition extends (W W' : world) : Prop := forall a e, W a = Some e -> W' a = Some e.

Lemma extends_refl W : extends W W.
Proof. unfold extends; auto. Qed.

Lemma extends_trans W W' W'' : extends W W' -> extends W' W'' -> extends W W''.
Proof. unfold extends; auto. Qed.

Definition add_entry (W : world) (a : positive) (e : entry) : world :=
  fun b => if Pos.eq_dec b a then Some e else W b.

Lemma add_entry_here W a e : add_entry W a e a = Some e.
Proof. unfold add_entry; destruct Pos.eq_dec; congruence. Qed.

(** * Type variables *)

(** Where both sides have the tag [g], what is under it has the shape [P]. *)
Definition marks (W : world) (g : mark) (P : shape) : Prop :=
  match g with
  | Plain g => P = outline (ground g) (ground g)
  | Sealed a => W a = Some (ForSeal P)
  end.

Lemma marks_unique W g P Q : marks W g P -> marks W g Q -> P = Q.
Proof. destruct g; simpl; congruence. Qed.

(** [η] is what the seals [ρ] mean. This is all that a cast needs. *)
Definition means (W : world) (ρ : seals) (η : meaning) : Prop :=
  forall x, η x true = STagged (seal_of ρ x) (η x false) /\ marks W (seal_of ρ x) (η x false).

(** A term also needs each known representation to have its variable's shape. *)
Definition scoped (W : world) (ρ : seals) (η : meaning) (Θ : list (option deriv)) : Prop :=
  means W ρ η /\
  forall x d, nth_error Θ x = Some (Some d) -> wf d /\ η x false = shape_of η d.

Lemma scoped_means W ρ η Θ : scoped W ρ η Θ -> means W ρ η.
Proof. now intros []. Qed.

Lemma scoped_wf W ρ η Θ : scoped W ρ η Θ -> wf_types Θ.
Proof. intros [_ known] d [x found]%In_nth_error; apply (known _ _ found). Qed.

(** Programs start under no seal. *)
Lemma scoped_nil W : scoped W [] unbound [].
Proof. split; [easy | intros []; discriminate]. Qed.

(** All three stay true after an allocation. *)
Lemma marks_later W W' g P : extends W W' -> marks W g P -> marks W' g P.
Proof. destruct g; simpl; auto. Qed.

Lemma means_later W W' ρ η : extends W W' -> means W ρ η -> means W' ρ η.
Proof. intros later all x; destruct (all x); eauto using marks_later. Qed.

Lemma scoped_later W W' ρ η Θ : extends W W' -> scoped W ρ η Θ -> scoped W' ρ η Θ.
Proof. intros later []; split; eauto using means_later. Qed.

(** Passing a type binder. An abstract variable may have any shape. *)
Lemma means_seal W ρ η a R :
  W a = Some (ForSeal R) -> means W ρ η -> means W (a :: ρ) (with_seal a R η).
Proof. intros known all [ | x]; simpl; auto. Qed.

Lemma scoped_seal W ρ η Θ a R new :
  W a = Some (ForSeal R) -> scoped W ρ η Θ ->
  match new with Some d => wf d /\ R = shape_of η d | None => True end ->
  scoped W (a :: ρ) (with_seal a R η) (relate_type new Θ).
Proof.
  intros known [meant old] fits; split; [now apply means_seal | ].
  unfold relate_type; intros x d; rewrite nth_error_map.
  destruct (nth_error (new :: Θ) x) as [[c | ] | ] eqn:found; inversion 1; subst.
  assert (wf c /\ with_seal a R η x false = shape_of η c) as [].
  { destruct x; simpl in *; [injection found as -> | ]; auto. }
  rewrite shape_of_shift; auto using wf_shift.
Qed.
