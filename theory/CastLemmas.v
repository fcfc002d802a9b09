(** The two lemmas that carry graduality. A cast on the left fails or keeps the values related.
    A cast on the right succeeds and keeps them related. *)

From Gradcheck Require Import Types Thinness Syntax Values Casts Lockstep Relation.

(** The tag under which a value of the type enters [?]. *)
Definition tag_of (A : ty) : option tag :=
  match A with
  | TDyn => None
  | TBase b => Some (GBase b)
  | TUn f _ => Some (GUn f)
  | TBin f _ _ => Some (GBin f)
  | TVar x => Some (GVar x)
  end.

(** A ground type has its own tag, and is above exactly the types that have it. *)
Lemma tag_of_ground g : tag_of (ground g) = Some g.
Proof. destruct g; reflexivity. Qed.

Lemma below_ground A g : below A (ground g) <-> tag_of A = Some g.
Proof.
  split; [destruct g; inversion 1; reflexivity | ].
  destruct A; inversion 1; repeat constructor.
Qed.

(** The ends of a former's derivation, whichever way it is run. *)
Lemma input_un way f c : input way (DUn f c) = TUn f (input way c).
Proof. destruct way; reflexivity. Qed.

Lemma output_un way f c : output way (DUn f c) = TUn f (output way c).
Proof. destruct way; reflexivity. Qed.

Lemma input_bin way f c d : input way (DBin f c d) = TBin f (input way c) (input way d).
Proof. destruct way; reflexivity. Qed.

Lemma output_bin way f c d : output way (DBin f c d) = TBin f (output way c) (output way d).
Proof. destruct way; reflexivity. Qed.

#[local] Hint Rewrite input_un output_un input_bin output_bin : ends.

(** Both halves of [c ; d] fit where the whole does. *)
Lemma fits_left_comp c d B : fits_left (DComp c d) B -> fits_left c B /\ fits_left d B.
Proof.
  unfold fits_left; simpl; intros [(? & ? & ->) ?]; eauto 6 using below_trans, wf_below.
Qed.

Lemma fits_right_comp A c d : fits_right A (DComp c d) -> fits_right A c /\ fits_right A d.
Proof.
  unfold fits_right; simpl; intros [(? & ? & <-) ?]; eauto 6 using below_trans, wf_below.
Qed.

Section CastLemmas.
Context {signature : Signature} (W : world) (ρ : seals) (η : meaning) (meant : means W ρ η).

#[local] Hint Constructors related : core.

(** If only the right has type [?], it has the tag of the left's type. *)
Lemma between_dyn A g :
  tag_of A = Some g -> between η A TDyn = STagged (mark_of ρ g) (between η A (ground g)).
Proof. destruct A; inversion 1; try reflexivity; apply meant. Qed.

(** A tag on both sides is over values of its ground type. *)
Lemma marks_ground g : marks W (mark_of ρ g) (between η (ground g) (ground g)).
Proof. destruct g; try reflexivity; apply meant. Qed.

(** * On the left *)

Definition safe_left (way : direction) (c : deriv) (B : ty) : Prop :=
  forall v v', related W (between η (input way c) B) v v' ->
  fails_or (fun u => related W (between η (output way c) B) u v') (cast ρ way c v).

(** A former's cast on the left does not notice a tag on the right. *)
Lemma safe_under_tag way c g :
  tag_of (input way c) = Some g -> tag_of (output way c) = Some g ->
  safe_left way c (ground g) -> safe_left way c TDyn.
Proof.
  intros before after safe v v'; rewrite (between_dyn _ _ before), (between_dyn _ _ after).
  inversion 1; subst; eapply fails_or_weaken; [apply safe; eassumption | simpl; auto].
Qed.

(** Lists need an induction of their own. *)
Lemma cast_list_left element P Q :
  (forall v v', related W P v v' -> fails_or (fun u => related W Q u v') (element v)) ->
  forall v v', related W (SUn FList P) v v' ->
  fails_or (fun u => related W (SUn FList Q) u v') (cast_list element v).
Proof.
  intros safe v; induction v; inversion 1; subst; try discriminate; simpl; auto.
  repeat (eapply fails_or_bind; [solve [eauto] | simpl; intros]); auto.
Qed.

(** The cases of the formers, against a type with the same former. *)
Lemma safe_left_un way f c B :
  fits_left c B -> safe_left way c B -> safe_left way (DUn f c) (TUn f B).
Proof.
  unfold safe_left; intros fits safe v v'; autorewrite with ends; intros values.
  destruct f; cbn [outline fill] in *; [eapply cast_list_left; eauto | constructor; easy ..].
Qed.

Lemma safe_left_bin way f c d B B' :
  fits_left c B -> fits_left d B' -> safe_left way c B -> safe_left way d B' ->
  safe_left way (DBin f c d) (TBin f B B').
Proof.
  unfold safe_left; intros ? ? ? ? v v'; autorewrite with ends; intros values.
  destruct f; simpl in *; [auto | inversion values; subst; simpl ..].
  all: repeat (eapply fails_or_bind; [solve [eauto] | simpl; intros]); auto.
Qed.

Lemma cast_left c : forall way B, fits_left c B -> safe_left way c B.
Proof.
  induction c as [A | g | c IHc d IHd | f c IHc | f c IHc d IHd]; intros way B fits.
  - intros v v'; destruct way; simpl; auto.
  - destruct fits as [_ top]; inversion top; subst; intros v v'; pose proof (marks_ground g).
    destruct way; simpl; rewrite (between_dyn _ _ (tag_of_ground g)); inversion 1; subst; simpl.
    + eauto.
    + destruct mark_eq_dec as [<- | ]; simpl; [constructor | exact I].
      now rewrite (marks_unique W (mark_of ρ g) (between _ _ _) P).
  - destruct (fits_left_comp _ _ _ fits) as [fits_c fits_d], fits as [(_ & _ & meet) _].
    specialize (IHc way B fits_c); specialize (IHd way B fits_d); unfold safe_left in *.
    intros v v' values; destruct way; simpl in *; rewrite meet in *.
    all: eapply fails_or_bind; [solve [eauto] | simpl; auto].
  - destruct fits as [? top]; inversion top; subst.
    1: apply safe_under_tag with (GUn f); [now autorewrite with ends .. | ].
    all: apply safe_left_un; try apply IHc; split; auto using below_dyn.
  - destruct fits as [[] top]; inversion top; subst.
    1: apply safe_under_tag with (GBin f); [now autorewrite with ends .. | ].
    all: apply safe_left_bin; try apply IHc; try apply IHd; split; auto using below_dyn.
Qed.

(** * On the right *)

Definition safe_right (way : direction) (A : ty) (c : deriv) : Prop :=
  forall v v', related W (between η A (input way c)) v v' ->
  succeeds (related W (between η A (output way c)) v) (cast ρ way c v').

(** The same three lemmas, for the other side. *)
Lemma cast_list_right element P Q :
  (forall v v', related W P v v' -> succeeds (related W Q v) (element v')) ->
  forall v v', related W (SUn FList P) v v' ->
  succeeds (related W (SUn FList Q) v) (cast_list element v').
Proof.
  intros safe v; induction v; inversion 1; subst; try discriminate; simpl; auto.
  repeat (eapply succeeds_bind; [solve [eauto] | simpl; intros]); auto.
Qed.

Lemma safe_right_un way f A c :
  fits_right A c -> safe_right way A c -> safe_right way (TUn f A) (DUn f c).
Proof.
  unfold safe_right; intros fits safe v v'; autorewrite with ends; intros values.
  destruct f; cbn [outline fill] in *; [eapply cast_list_right; eauto | constructor; easy ..].
Qed.

Lemma safe_right_bin way f A A' c d :
  fits_right A c -> fits_right A' d -> safe_right way A c -> safe_right way A' d ->
  safe_right way (TBin f A A') (DBin f c d).
Proof.
  unfold safe_right; intros ? ? ? ? v v'; autorewrite with ends; intros values.
  destruct f; simpl in *; [auto | inversion values; subst; simpl ..].
  all: repeat (eapply succeeds_bind; [solve [eauto] | simpl; intros]); auto.
Qed.

(** A downcast finds the tag that it wants, because the left's type is below that ground type. *)
Lemma cast_right c : forall way A, fits_right A c -> safe_right way A c.
Proof.
  induction c as [B | g | c IHc d IHd | f c IHc | f c IHc d IHd]; intros way A fits.
  - intros v v'; destruct way; simpl; auto.
  - destruct fits as [_ tagged%below_ground]; intros v v'.
    destruct way; simpl; rewrite (between_dyn _ _ tagged); [auto | ].
    inversion 1; subst; simpl; destruct mark_eq_dec; easy.
  - destruct (fits_right_comp _ _ _ fits) as [fits_c fits_d], fits as [(_ & _ & meet) _].
    specialize (IHc way A fits_c); specialize (IHd way A fits_d); unfold safe_right in *.
    intros v v' values; destruct way; simpl in *; rewrite meet in *.
    all: eapply succeeds_bind; [solve [eauto] | simpl; auto].
  - destruct fits as [? bottom]; inversion bottom; subst.
    apply safe_right_un; try apply IHc; split; auto.
  - destruct fits as [[] bottom]; inversion bottom; subst.
    apply safe_right_bin; try apply IHc; try apply IHd; split; auto.
Qed.

(** * As the four cast rules use them *)

Lemma rule_up_left c d v v' :
  wf (DComp c d) -> related W (between η (source c) (target d)) v v' ->
  fails_or (fun u => related W (shape_of η d) u v') (cast ρ Upward c v).
Proof.
  intros (? & ?%wf_below & meet); rewrite <- meet in *; now apply (cast_left c Upward).
Qed.

Lemma rule_dn_left c d v v' :
  wf (DComp c d) -> related W (shape_of η d) v v' ->
  fails_or (fun u => related W (between η (source c) (target d)) u v') (cast ρ Downward c v).
Proof.
  intros (? & ?%wf_below & meet); rewrite <- meet in *; now apply (cast_left c Downward).
Qed.

Lemma rule_up_right c d v v' :
  wf (DComp d c) -> related W (shape_of η d) v v' ->
  succeeds (related W (between η (source d) (target c)) v) (cast ρ Upward c v').
Proof.
  intros (?%wf_below & ? & meet); rewrite meet in *; now apply (cast_right c Upward).
Qed.

Lemma rule_dn_right c d v v' :
  wf (DComp d c) -> related W (between η (source d) (target c)) v v' ->
  succeeds (related W (shape_of η d) v) (cast ρ Downward c v').
Proof.
  intros (?%wf_below & ? & meet); rewrite meet in *; now apply (cast_right c Downward).
Qed.

End CastLemmas.
