(** Types, derivations of type precision, and their equivalence, as the kernel has them
    (src/trusted/core/type.h, core/deriv.h and kernel/equiv.c). *)

From Coq Require PeanoNat.

(** * Types *)

Inductive base := BNat | BBool | BUnit | BFloat | BString.

(** Formers are grouped by their number of parts, since precision treats them all alike. *)
Inductive former1 := FList | FRef | FArray | FForall.
Inductive former2 := FFun | FPair | FSum.

(** Type variables are de Bruijn indices, in a space of their own. [FForall] binds index 0. *)
Inductive ty :=
| TDyn
| TBase (b : base)
| TUn (f : former1) (A : ty)
| TBin (f : former2) (A B : ty)
| TVar (x : nat).

Notation TNat := (TBase BNat).
Notation TBool := (TBase BBool).
Notation TUnit := (TBase BUnit).
Notation TFloat := (TBase BFloat).
Notation TString := (TBase BString).
Notation TList := (TUn FList).
Notation TRef := (TUn FRef).
Notation TArray := (TUn FArray).
Notation TForall := (TUn FForall).
Notation TFun := (TBin FFun).
Notation TPair := (TBin FPair).
Notation TSum := (TBin FSum).

(** A value of type [?] carries a tag, which names a ground type. *)
Inductive tag := GBase (b : base) | GUn (f : former1) | GBin (f : former2) | GVar (x : nat).

Definition ground (g : tag) : ty :=
  match g with
  | GBase b => TBase b
  | GUn f => TUn f TDyn
  | GBin f => TBin f TDyn TDyn
  | GVar x => TVar x
  end.

(** * Derivations *)

Inductive deriv :=
| DRefl (A : ty)                    (* r(A) *)
| DInj (g : tag)                    (* inj_nat, inj_fun, inj[X], ... *)
| DComp (c d : deriv)               (* c ; d *)
| DUn (f : former1) (c : deriv)     (* List c, Ref c, Array c, forall X . c *)
| DBin (f : former2) (c d : deriv). (* c -> d, c * d, c + d *)

Notation DList := (DUn FList).
Notation DRef := (DUn FRef).
Notation DArray := (DUn FArray).
Notation DForall := (DUn FForall).
Notation DFun := (DBin FFun).
Notation DPair := (DBin FPair).
Notation DSum := (DBin FSum).

(** The two ends: [c] derives [source c ⊑ target c]. *)
Fixpoint source (c : deriv) : ty :=
  match c with
  | DRefl A => A
  | DInj g => ground g
  | DComp c _ => source c
  | DUn f c => TUn f (source c)
  | DBin f c d => TBin f (source c) (source d)
  end.

Fixpoint target (c : deriv) : ty :=
  match c with
  | DRefl A => A
  | DInj _ => TDyn
  | DComp _ d => target d
  | DUn f c => TUn f (target c)
  | DBin f c d => TBin f (target c) (target d)
  end.

(** The ends meet in each composition. The kernel cannot build any other derivation. *)
Fixpoint wf (c : deriv) : Prop :=
  match c with
  | DRefl _ | DInj _ => True
  | DComp c d => wf c /\ wf d /\ target c = source d
  | DUn _ c => wf c
  | DBin _ c d => wf c /\ wf d
  end.

(** [c : A ⊑ B] *)
Definition derives (c : deriv) (A B : ty) : Prop := wf c /\ source c = A /\ target c = B.

(** * Type variables *)

(** A renaming as it acts on the part of a former: under [forall], index 0 is the bound one. *)
Definition lift (f : former1) (r : nat -> nat) (x : nat) : nat :=
  match f, x with
  | FForall, 0 => 0
  | FForall, S x => S (r x)
  | _, _ => r x
  end.

Fixpoint rename (r : nat -> nat) (A : ty) : ty :=
  match A with
  | TDyn | TBase _ => A
  | TUn f A => TUn f (rename (lift f r) A)
  | TBin f A B => TBin f (rename r A) (rename r B)
  | TVar x => TVar (r x)
  end.

Fixpoint rename_deriv (r : nat -> nat) (c : deriv) : deriv :=
  match c with
  | DRefl A => DRefl (rename r A)
  | DInj (GVar x) => DInj (GVar (r x))
  | DInj g => DInj g
  | DComp c d => DComp (rename_deriv r c) (rename_deriv r d)
  | DUn f c => DUn f (rename_deriv (lift f r) c)
  | DBin f c d => DBin f (rename_deriv r c) (rename_deriv r d)
  end.

(** The same type or derivation, under one more type binder. *)
Definition shift_ty : ty -> ty := rename S.
Definition shift_deriv : deriv -> deriv := rename_deriv S.

Definition lift_types (f : former1) (types : nat -> ty) (x : nat) : ty :=
  match f, x with
  | FForall, 0 => TVar 0
  | FForall, S x => shift_ty (types x)
  | _, _ => types x
  end.

Fixpoint substitute (types : nat -> ty) (A : ty) : ty :=
  match A with
  | TDyn | TBase _ => A
  | TUn f A => TUn f (substitute (lift_types f types) A)
  | TBin f A B => TBin f (substitute types A) (substitute types B)
  | TVar x => types x
  end.

(** [B[A/X]], where [B] is the part of [forall X . B]. *)
Definition open (B A : ty) : ty := substitute (fun x => match x with 0 => A | S x => TVar x end) B.

(** The index of [x] in the part of a former. *)
Definition inside (f : former1) (x : nat) : nat := match f with FForall => S x | _ => x end.

(** For [A ⊑ B]: wherever [A] has [x], so has [B]. The canonical derivation has no [inj[x]]. *)
Fixpoint keeps (x : nat) (A B : ty) : bool :=
  match A, B with
  | TVar y, TDyn => negb (Nat.eqb x y)
  | TUn f A, TDyn => keeps (inside f x) A TDyn
  | TUn f A, TUn _ B => keeps (inside f x) A B
  | TBin _ A A', TDyn => keeps x A TDyn && keeps x A' TDyn
  | TBin _ A A', TBin _ B B' => keeps x A B && keeps x A' B'
  | _, _ => true
  end.

(** Renaming a derivation renames its ends. *)
Lemma source_rename c : forall r, source (rename_deriv r c) = rename r (source c).
Proof. induction c as [ | [] | | | ]; simpl; intros; congruence. Qed.

Lemma target_rename c : forall r, target (rename_deriv r c) = rename r (target c).
Proof. induction c as [ | [] | | | ]; simpl; intros; congruence. Qed.

Lemma wf_rename c : forall r, wf c -> wf (rename_deriv r c).
Proof.
  induction c as [ | [] | | | ]; simpl; intros; rewrite ?source_rename, ?target_rename;
    intuition (auto; congruence).
Qed.

Lemma source_shift c : source (shift_deriv c) = shift_ty (source c).
Proof. apply source_rename. Qed.

Lemma target_shift c : target (shift_deriv c) = shift_ty (target c).
Proof. apply target_rename. Qed.

Lemma wf_shift c : wf c -> wf (shift_deriv c).
Proof. apply wf_rename. Qed.

(** Renaming hides no difference between types, if it merges no variables. *)
Lemma rename_injective A : forall B r,
  (forall x y, r x = r y -> x = y) -> rename r A = rename r B -> A = B.
Proof.
  induction A as [ | | f A IH | | ]; intros [] r apart; simpl; inversion 1; subst; f_equal; eauto.
  eapply IH; [ | eassumption].
  destruct f0; simpl; auto; intros [ | x] [ | y]; inversion 1; auto.
Qed.

Lemma shift_injective A B : shift_ty A = shift_ty B -> A = B.
Proof. apply rename_injective; congruence. Qed.

(** So what is well formed under a binder was so outside it. *)
Lemma wf_unrename c : forall r, (forall x y, r x = r y -> x = y) -> wf (rename_deriv r c) -> wf c.
Proof.
  induction c as [ | [] | | f c IH | ]; simpl; intros r apart;
    rewrite ?source_rename, ?target_rename; try solve [intuition eauto using rename_injective].
  apply IH; destruct f; simpl; auto; intros [ | x] [ | y]; inversion 1; auto.
Qed.

Lemma wf_unshift c : wf (shift_deriv c) -> wf c.
Proof. apply wf_unrename; congruence. Qed.

(** * Equivalence *)

(** The kernel's equations: [ReflBin FFun] is "refl-fun", [CompUn FList] is "comp-list". *)
Inductive equation :=
| LeftUnit
| RightUnit
| Assoc
| ReflUn (f : former1)
| ReflBin (f : former2)
| CompUn (f : former1)
| CompBin (f : former2).

(** What each equation says, from left to right. *)
Inductive instance : equation -> deriv -> deriv -> Prop :=
| left_unit c : instance LeftUnit (DComp (DRefl (source c)) c) c
| right_unit c : instance RightUnit c (DComp c (DRefl (target c)))
| assoc c d e : instance Assoc (DComp c (DComp d e)) (DComp (DComp c d) e)
| refl_un f A : instance (ReflUn f) (DRefl (TUn f A)) (DUn f (DRefl A))
| refl_bin f A B : instance (ReflBin f) (DRefl (TBin f A B)) (DBin f (DRefl A) (DRefl B))
| comp_un f c c' : instance (CompUn f) (DComp (DUn f c) (DUn f c')) (DUn f (DComp c c'))
| comp_bin f c d c' d' :
    instance (CompBin f) (DComp (DBin f c d) (DBin f c' d')) (DBin f (DComp c c') (DComp d d')).

Reserved Notation "c ≡ d" (at level 70).

(** The congruence that they generate, on well-formed derivations. *)
Inductive equiv : deriv -> deriv -> Prop :=
| equiv_refl c : wf c -> c ≡ c
| equiv_sym c d : c ≡ d -> d ≡ c
| equiv_trans c d e : c ≡ d -> d ≡ e -> c ≡ e
| equiv_comp c d c' d' : target c = source d -> c ≡ c' -> d ≡ d' -> DComp c d ≡ DComp c' d'
| equiv_un f c c' : c ≡ c' -> DUn f c ≡ DUn f c'
| equiv_bin f c d c' d' : c ≡ c' -> d ≡ d' -> DBin f c d ≡ DBin f c' d'
| equiv_by e c d : wf c -> instance e c d -> c ≡ d
where "c ≡ d" := (equiv c d).

(** No equation changes a derivation's ends, so a rewritten part fits where the old one did. *)
Lemma instance_ends e c d :
  instance e c d -> (wf c <-> wf d) /\ source c = source d /\ target c = target d.
Proof. destruct 1; simpl; intuition congruence. Qed.

(** Nor does [≡]. This is all that graduality needs to know about it. *)
Lemma equiv_ends c d : c ≡ d -> wf c /\ wf d /\ source c = source d /\ target c = target d.
Proof.
  induction 1;
    try match goal with H : instance _ _ _ |- _ => apply instance_ends in H end;
    simpl; intuition congruence.
Qed.

(** * Deciding equality, for casts and for the checker *)

Definition base_eq_dec (a b : base) : {a = b} + {a <> b}.
Proof. decide equality. Defined.

Definition former1_eq_dec (f g : former1) : {f = g} + {f <> g}.
Proof. decide equality. Defined.

Definition former2_eq_dec (f g : former2) : {f = g} + {f <> g}.
Proof. decide equality. Defined.

Definition tag_eq_dec (g h : tag) : {g = h} + {g <> h}.
Proof.
  decide equality; auto using base_eq_dec, former1_eq_dec, former2_eq_dec, PeanoNat.Nat.eq_dec.
Defined.

Definition ty_eq_dec (A B : ty) : {A = B} + {A <> B}.
Proof.
  decide equality; auto using base_eq_dec, former1_eq_dec, former2_eq_dec, PeanoNat.Nat.eq_dec.
Defined.

Definition deriv_eq_dec (c d : deriv) : {c = d} + {c <> d}.
Proof. decide equality; auto using ty_eq_dec, tag_eq_dec, former1_eq_dec, former2_eq_dec. Defined.
