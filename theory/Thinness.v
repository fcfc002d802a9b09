(** Thinness: two derivations with the same ends are equivalent. Each is rewritten to a normal
    form that depends on its ends alone. *)

From Gradcheck Require Import Types.

(** [A ⊑ B], with no record of how it was derived. *)
Inductive below : ty -> ty -> Prop :=
| below_dyn A : below A TDyn
| below_base b : below (TBase b) (TBase b)
| below_var x : below (TVar x) (TVar x)
| below_un f A B : below A B -> below (TUn f A) (TUn f B)
| below_bin f A A' B B' : below A B -> below A' B' -> below (TBin f A A') (TBin f B B').

#[local] Hint Constructors below : core.

Local Ltac invert_below :=
  repeat match goal with
  | H : below TDyn _ |- _ => inversion H; subst; clear H
  | H : below (_ _) _ |- _ => inversion H; subst; clear H
  end.

(** [below] is a preorder, which accounts for [r(A)] and for [c ; d]. *)
Lemma below_refl A : below A A.
Proof. induction A; auto. Qed.

Lemma below_trans A B C : below A B -> below B C -> below A C.
Proof. intros H; revert C; induction H; intros; invert_below; auto. Qed.

(** So the ends of every derivation are ordered, and have a normal form. *)
Lemma wf_below c : wf c -> below (source c) (target c).
Proof.
  induction c; simpl; intuition auto using below_refl.
  eapply below_trans; [eassumption | congruence].
Qed.

(** The normal form goes part by part, and injects last. It has [r(A)] only at the leaves, which
    makes for fewer cases than the canonical form that gradcheck prints. *)
Fixpoint normal (A B : ty) : deriv :=
  match A, B with
  | TBase b, TDyn => DInj (GBase b)
  | TVar x, TDyn => DInj (GVar x)
  | TUn f A, TDyn => DComp (DUn f (normal A TDyn)) (DInj (GUn f))
  | TBin f A A', TDyn => DComp (DBin f (normal A TDyn) (normal A' TDyn)) (DInj (GBin f))
  | TUn f A, TUn _ B => DUn f (normal A B)
  | TBin f A A', TBin _ B B' => DBin f (normal A B) (normal A' B')
  | _, _ => DRefl A
  end.

(** It has the ends that it should, as each equation asks. *)
Lemma normal_derives A B : below A B -> derives (normal A B) A B.
Proof.
  unfold derives.
  assert (into_dyn : forall A, derives (normal A TDyn) A TDyn).
  { unfold derives; intros T; induction T; simpl; intuition congruence. }
  induction 1; try apply into_dyn; simpl; intuition congruence.
Qed.

(** Proves that a derivation built from normal forms is well formed, or that two ends meet. *)
Local Ltac fits :=
  simpl;
  repeat match goal with
  | |- context [normal ?A ?B] =>
      destruct (normal_derives A B ltac:(auto)) as (? & ? & ?);
      let c := fresh "c" in set (c := normal A B) in *; clearbody c
  end;
  intuition congruence.

Local Ltac by_equation rule := eapply equiv_by; [ | apply rule]; fits.

(** The unit laws, in the form in which they are used. *)
Lemma drop_left c A : wf c -> source c = A -> DComp (DRefl A) c ≡ c.
Proof. intros ? <-; by_equation left_unit. Qed.

Lemma drop_right c B : wf c -> target c = B -> DComp c (DRefl B) ≡ c.
Proof. intros ? <-; apply equiv_sym; by_equation right_unit. Qed.

(** The case of [r(A)]: the refl equations push it down to the leaves. *)
Lemma refl_normal A : DRefl A ≡ normal A A.
Proof.
  induction A; simpl; try (apply equiv_refl; exact I).
  all: eapply equiv_trans; [eapply equiv_by; [exact I | first [apply refl_un | apply refl_bin]] | ].
  all: auto using equiv_un, equiv_bin.
Qed.

(** The case of an injection: a former over [r(?)] before it is a unit. *)
Lemma inj_normal g : DInj g ≡ normal (ground g) TDyn.
Proof.
  destruct g; try (apply equiv_refl; exact I).
  all: eapply equiv_trans; [apply equiv_sym, drop_left; reflexivity | ].
  all: apply equiv_comp; [reflexivity | apply refl_normal | apply equiv_refl; exact I].
Qed.

(** Where [c ; d] merge into [e], they do so before an injection too. *)
Lemma merge_before c d e g :
  target d = ground g -> DComp c d ≡ e -> DComp c (DComp d (DInj g)) ≡ DComp e (DInj g).
Proof.
  intros meets merged; pose proof (equiv_ends _ _ merged) as ends; simpl in ends.
  eapply equiv_trans; [by_equation assoc | ].
  apply equiv_comp; [assumption | assumption | apply equiv_refl; exact I].
Qed.

(** The case of [c ; d]: the comp equations merge two normal forms, part by part. *)
Lemma comp_normal A B C :
  below A B -> below B C -> DComp (normal A B) (normal B C) ≡ normal A C.
Proof.
  intros H; revert C; induction H; intros; invert_below.
  1: apply drop_right; fits.
  1-4: apply drop_left; fits.
  all: simpl; try (apply merge_before; [fits | ]).
  all: eapply equiv_trans; [first [by_equation comp_un | by_equation comp_bin] | ].
  all: auto using equiv_un, equiv_bin.
Qed.

(** Together: every derivation is equivalent to the normal form of its ends. *)
Lemma equiv_normal c : wf c -> c ≡ normal (source c) (target c).
Proof.
  induction c as [ | | c IHc d IHd | | ]; simpl;
    intuition auto using refl_normal, inj_normal, equiv_un, equiv_bin.
  eapply equiv_trans; [apply equiv_comp; eassumption | ].
  pose proof (wf_below c); pose proof (wf_below d).
  replace (source d) with (target c) in *; auto using comp_normal.
Qed.

Theorem thinness c d A B : derives c A B -> derives d A B -> c ≡ d.
Proof.
  intros (wf_c & <- & <-) (wf_d & same_source & same_target).
  eapply equiv_trans; [apply equiv_normal, wf_c | ].
  rewrite <- same_source, <- same_target; apply equiv_sym, equiv_normal, wf_d.
Qed.
