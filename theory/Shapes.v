(** Shapes, which index the relation on values. The shape of [A ⊑ B] says where the right has a
    tag that the left lacks. A value of type X is its representation, so X stands for the shape
    between its two representations, and only [X ⊑ ?] mentions the seal. Hence [between_open]:
    where no X is loosened, [M @A] has the shape that [M] has under a new seal. *)

From Gradcheck Require Import Types Thinness Syntax Values.

Inductive shape :=
| SDyn
| SBase (b : base)
| SUn (f : former1) (P : shape)
| SBin (f : former2) (P Q : shape)
| STagged (g : mark) (P : shape)   (* only the right has the tag [g] *)
| SVar (x : nat) (loosened : bool). (* X ⊑ ? if [loosened], or else X ⊑ X *)

(** The shape of [A ⊑ B], with its type variables left open. *)
Fixpoint outline (A B : ty) : shape :=
  match A, B with
  | TBase b, TDyn => STagged (Plain (GBase b)) (SBase b)
  | TBase b, _ => SBase b
  | TVar x, TDyn => SVar x true
  | TVar x, _ => SVar x false
  | TUn f A, TDyn => STagged (Plain (GUn f)) (SUn f (outline A TDyn))
  | TUn f A, TUn _ B => SUn f (outline A B)
  | TBin f A A', TDyn => STagged (Plain (GBin f)) (SBin f (outline A TDyn) (outline A' TDyn))
  | TBin f A A', TBin _ B B' => SBin f (outline A B) (outline A' B')
  | _, _ => SDyn
  end.

(** * Substitution *)

Fixpoint move (r : nat -> nat) (P : shape) : shape :=
  match P with
  | SDyn | SBase _ => P
  | SUn f P => SUn f (move (lift f r) P)
  | SBin f P Q => SBin f (move r P) (move r Q)
  | STagged g P => STagged g (move r P)
  | SVar x loosened => SVar (r x) loosened
  end.

(** For each type variable, the shapes of [X ⊑ ?] and of [X ⊑ X]. *)
Definition meaning := nat -> bool -> shape.

Definition under (f : former1) (η : meaning) : meaning :=
  match f with
  | FForall =>
      fun x loosened => match x with 0 => SVar 0 loosened | S x => move S (η x loosened) end
  | _ => η
  end.

Fixpoint fill (η : meaning) (P : shape) : shape :=
  match P with
  | SDyn | SBase _ => P
  | SUn f P => SUn f (fill (under f η) P)
  | SBin f P Q => SBin f (fill η P) (fill η Q)
  | STagged g P => STagged g (fill η P)
  | SVar x loosened => η x loosened
  end.

Notation between η A B := (fill η (outline A B)).
Notation shape_of η c := (between η (source c) (target c)).

(** Each law of substitution goes part by part. This leaves the variables of a [forall]'s part. *)
Local Ltac by_parts P :=
  induction P as [ | | f P IH | | | ]; simpl; intros; auto; f_equal; auto;
  apply IH; destruct f; auto; intros [ | x]; simpl; intros; auto.

Lemma move_move P : forall r q p, (forall x, r (q x) = p x) -> move r (move q P) = move p P.
Proof. by_parts P. Qed.

Lemma fill_move P : forall r (η θ : meaning),
  (forall x l, η (r x) l = θ x l) -> fill η (move r P) = fill θ P.
Proof. by_parts P; congruence. Qed.

Lemma move_fill P : forall r (η θ : meaning),
  (forall x l, move r (η x l) = θ x l) -> move r (fill η P) = fill θ P.
Proof. by_parts P; rewrite <- H, !move_move with (p := fun x => S (r x)); reflexivity. Qed.

Lemma fill_fill P : forall η θ κ : meaning,
  (forall x l, fill η (θ x l) = κ x l) -> fill η (fill θ P) = fill κ P.
Proof.
  by_parts P; rewrite <- H.
  erewrite fill_move, (move_fill (θ x l)); reflexivity.
Qed.

Lemma fill_nothing P : forall η : meaning, (forall x l, η x l = SVar x l) -> fill η P = P.
Proof. by_parts P; now rewrite H. Qed.

(** * The shapes of types with variables replaced *)

Lemma below_rename A B : below A B -> forall r, below (rename r A) (rename r B).
Proof. induction 1; simpl; constructor; auto. Qed.

Lemma outline_rename A : forall B r,
  below A B -> outline (rename r A) (rename r B) = move r (outline A B).
Proof.
  induction A; inversion 1; subst; simpl; repeat f_equal; auto.
  all: first [apply (IHA TDyn) | apply (IHA1 TDyn) | apply (IHA2 TDyn)]; constructor.
Qed.

(** Two substitutions, one for each side, give each variable these shapes. *)
Definition outlines (left right : nat -> ty) (η : meaning) : Prop :=
  forall x, below (left x) (right x) /\
            η x true = outline (left x) TDyn /\ η x false = outline (left x) (right x).

Lemma outlines_under f left right η :
  outlines left right η -> outlines (lift_types f left) (lift_types f right) (under f η).
Proof.
  intros all; destruct f; try exact all; intros [ | x]; simpl; [repeat constructor | ].
  destruct (all x) as (ordered & -> & ->).
  rewrite <- !outline_rename by auto using below_dyn; repeat split; now apply below_rename.
Qed.

Lemma outline_substitute A : forall B left right η, below A B -> outlines left right η ->
  outline (substitute left A) (substitute right B) = between η A B.
Proof.
  induction A; inversion 1; subst; intros all; simpl; repeat f_equal; auto using outlines_under.
  - eapply (IHA TDyn); eauto using outlines_under, below_dyn.
  - eapply (IHA1 TDyn); eauto using below_dyn.
  - eapply (IHA2 TDyn); eauto using below_dyn.
  - symmetry; apply all.
  - symmetry; apply all.
Qed.

(** If no [x] is loosened, it does not matter what [x ⊑ ?] means. *)
Lemma between_keeps A : forall B x (η θ : meaning),
  keeps x A B = true -> (forall y l, y <> x \/ l = false -> η y l = θ y l) ->
  between η A B = between θ A B.
Proof.
  induction A as [ | | f A IH | | y]; intros [] z η θ kept same; simpl in *; auto.
  all: try (apply andb_prop in kept as []); try apply (f_equal (STagged _)).
  all: try (first [apply (f_equal (SUn _)) | apply (f_equal2 (SBin _))]; eauto).
  1-2: eapply IH; [exact kept | ]; destruct f; auto; intros [ | y] l other; simpl in *; auto.
  1-2: f_equal; apply same; intuition congruence.
  apply same; left; intros ->; now rewrite Nat.eqb_refl in kept.
Qed.

(** * Seals *)

(** [η] with a new variable, whose seal is [a] and whose representations have the shape [R]. *)
Definition with_seal (a : positive) (R : shape) (η : meaning) : meaning :=
  fun x loosened =>
    match x with
    | 0 => if loosened then STagged (Sealed a) R else R
    | S x => η x loosened
    end.

(** The part [P] of a [forall], once it has been given that seal. *)
Definition sealed_by (a : positive) (R P : shape) : shape := fill (with_seal a R SVar) P.

Lemma sealed_by_fill a R η P : sealed_by a R (fill (under FForall η) P) = fill (with_seal a R η) P.
Proof.
  apply fill_fill; intros [ | x] l; simpl; [reflexivity | ].
  rewrite fill_move with (θ := SVar); auto using fill_nothing.
Qed.

(** What was in scope before a new seal keeps its shape. *)
Lemma shape_of_shift a R η c : wf c -> shape_of (with_seal a R η) (shift_deriv c) = shape_of η c.
Proof.
  intros ordered%wf_below; rewrite source_shift, target_shift; unfold shift_ty.
  rewrite outline_rename by assumption; now apply fill_move.
Qed.

(** The reason for the condition on [@A]. *)
Lemma between_open a η A A' B B' :
  below A A' -> below B B' -> keeps 0 B B' = true ->
  between η (open B A) (open B' A') = between (with_seal a (between η A A') η) B B'.
Proof.
  intros arguments parts kept; unfold open.
  set (θ x (l : bool) :=
         match x with 0 => outline A (if l then TDyn else A') | S x => SVar x l end).
  rewrite outline_substitute with (η := θ);
    [ | assumption | intros []; repeat split; auto using below_var].
  erewrite fill_fill by reflexivity; apply between_keeps with (x := 0); [assumption | ].
  intros [ | y] l [ | ->]; easy.
Qed.

(** * Whole programs *)

(** The meaning under no seal. No value has the shape of a variable. *)
Definition unbound : meaning :=
  fun x loosened => if loosened then STagged (Plain (GVar x)) (SVar x false) else SVar x false.

(** Each tag that only the right has satisfies [allowed], outside functions, cells and [forall]s. *)
Fixpoint extra_tags (allowed : mark -> Prop) (P : shape) : Prop :=
  match P with
  | STagged g P => allowed g /\ extra_tags allowed P
  | SUn FList P => extra_tags allowed P
  | SBin (FPair | FSum) P Q => extra_tags allowed P /\ extra_tags allowed Q
  | _ => True
  end.

Definition is_plain (g : mark) : Prop := match g with Plain _ => True | Sealed _ => False end.

(** No seal is in a program's type, so neither side's result shows one alone. *)
Lemma unbound_plain A : forall B, extra_tags is_plain (between unbound A B).
Proof. induction A as [ | | [] | [] | ]; intros []; simpl; auto. Qed.

(** At one type, both sides have the same tags. *)
Lemma unbound_same A : extra_tags (fun _ => False) (between unbound A A).
Proof. induction A as [ | | [] | [] | ]; simpl; auto. Qed.

Lemma ground_same allowed g : extra_tags allowed (outline (ground g) (ground g)).
Proof. destruct g as [ | [] | [] | ]; simpl; auto. Qed.
