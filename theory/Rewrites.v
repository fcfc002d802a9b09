(** Checking derivations, and proofs of [≡] as proof files have them: chains of rewrites, each by
    one equation, in either direction, at one place (src/trusted/kernel/equiv.c). *)

From Coq Require Import List.
From Gradcheck Require Import Types.

(** The arguments of [&&] are both evaluated; these stop at the first that decides. The operand on
    the left may also be a [sumbool]. *)
Notation "a &&& b" := (if a then b else false) (at level 40, left associativity).

Definition same_ty (A B : ty) : bool := ty_eq_dec A B &&& true.
Definition same_deriv (c d : deriv) : bool := deriv_eq_dec c d &&& true.

(** The two tests mean equality. *)
Lemma same_ty_true A B : same_ty A B = true -> A = B.
Proof. unfold same_ty. now destruct ty_eq_dec. Qed.

Lemma same_deriv_true c d : same_deriv c d = true -> c = d.
Proof. unfold same_deriv. now destruct deriv_eq_dec. Qed.

(** From a test that succeeded, follows the one branch that it can have taken. *)
Ltac passed_step :=
  match goal with
  | H : false = true |- _ => discriminate H
  | H : None = Some _ |- _ => discriminate H
  | H : true = true |- _ => clear H
  | H : Some _ = Some _ |- _ => injection H as H
  | H : (_, _) = (_, _) |- _ => injection H as ? ?
  | H : same_ty _ _ = true |- _ => apply same_ty_true in H
  | H : same_deriv _ _ = true |- _ => apply same_deriv_true in H
  | H : match ?x with _ => _ end = _ |- _ =>
      first [ is_var x; destruct x | destruct x eqn:? ]; try discriminate H
  end.

Ltac passed := repeat passed_step; subst.

(** * Derivations *)

(** Both ends in one pass, or [None] if some composition's ends do not meet. *)
Fixpoint ends (c : deriv) : option (ty * ty) :=
  match c with
  | DRefl A => Some (A, A)
  | DInj g => Some (ground g, TDyn)
  | DComp c d =>
      match ends c, ends d with
      | Some (A, B), Some (B', C) => if same_ty B B' then Some (A, C) else None
      | _, _ => None
      end
  | DUn f c => match ends c with Some (A, B) => Some (TUn f A, TUn f B) | None => None end
  | DBin f c d =>
      match ends c, ends d with
      | Some (A, B), Some (A', B') => Some (TBin f A A', TBin f B B')
      | _, _ => None
      end
  end.

(** A proof file may hold any tree, so the checker must establish [wf] itself. *)
Lemma ends_sound c : forall A B, ends c = Some (A, B) -> derives c A B.
Proof.
  unfold derives. induction c; simpl; intros; passed;
    repeat match goal with IH : forall _ _, Some _ = _ -> _ |- _ => specialize (IH _ _ eq_refl) end;
    intuition congruence.
Qed.

Definition well_formed (c : deriv) : bool := ends c &&& true.

(** The same, where the ends are not needed. *)
Lemma well_formed_sound c : well_formed c = true -> wf c.
Proof.
  unfold well_formed. destruct (ends c) as [[]|] eqn:E; [|easy]. intros _. apply (ends_sound _ _ _ E).
Qed.

(** For [A ⊑ B]: [r(A)] if they are equal, and otherwise part by part, injecting last. *)
Fixpoint canonical (A B : ty) : deriv :=
  let into g parts := if same_ty A (ground g) then DInj g else DComp parts (DInj g) in
  if same_ty A B then DRefl A else
  match A, B with
  | TBase b, TDyn => DInj (GBase b)
  | TVar x, TDyn => DInj (GVar x)
  | TUn f A, TDyn => into (GUn f) (DUn f (canonical A TDyn))
  | TBin f A A', TDyn => into (GBin f) (DBin f (canonical A TDyn) (canonical A' TDyn))
  | TUn f A, TUn _ B => DUn f (canonical A B)
  | TBin f A A', TBin _ B B' => DBin f (canonical A B) (canonical A' B')
  | _, _ => DRefl A
  end.

(** The canonical derivation of [A ⊑ B], if there is any. *)
Definition between (A B : ty) : option deriv :=
  let c := canonical A B in
  match ends c with
  | Some (A', B') => if same_ty A' A &&& same_ty B' B then Some c else None
  | None => None
  end.

Lemma between_sound A B c : between A B = Some c -> derives c A B.
Proof. unfold between. intros. passed. now apply ends_sound. Qed.

(** * One rewrite *)

(** Whether [l ≡ r] is the equation, read from left to right. *)
Definition is_instance (e : equation) (l r : deriv) : bool :=
  match e with
  | LeftUnit =>
      match l with DComp (DRefl A) c => same_deriv c r &&& same_ty A (source r) | _ => false end
  | RightUnit =>
      match r with DComp c (DRefl B) => same_deriv c l &&& same_ty B (target l) | _ => false end
  | Assoc =>
      match l with DComp c (DComp d e) => same_deriv r (DComp (DComp c d) e) | _ => false end
  | ReflUn f =>
      match r with
      | DUn g (DRefl A) => former1_eq_dec f g &&& same_deriv l (DRefl (TUn f A))
      | _ => false
      end
  | ReflBin f =>
      match r with
      | DBin g (DRefl A) (DRefl B) => former2_eq_dec f g &&& same_deriv l (DRefl (TBin f A B))
      | _ => false
      end
  | CompUn f =>
      match r with
      | DUn g (DComp c c') => former1_eq_dec f g &&& same_deriv l (DComp (DUn f c) (DUn f c'))
      | _ => false
      end
  | CompBin f =>
      match r with
      | DBin g (DComp c c') (DComp d d') =>
          former2_eq_dec f g &&& same_deriv l (DComp (DBin f c d) (DBin f c' d'))
      | _ => false
      end
  end.

(** The test accepts only the equations of Types.v. *)
Lemma is_instance_sound e l r : is_instance e l r = true -> instance e l r.
Proof. unfold is_instance. intros. passed; constructor. Qed.

Inductive difference := Same | OneRewrite | Other.

Definition combine (a b : difference) : difference :=
  match a, b with
  | Same, _ => b
  | _, Same => a
  | _, _ => Other
  end.

Definition rewritten_here (e : equation) (c d : deriv) : difference :=
  if is_instance e c d then OneRewrite else if is_instance e d c then OneRewrite else Other.

(** Compares the parts first, and tries the equation only where they do not account for the
    difference. Asking at each level which part differs would take quadratic time. *)
Fixpoint compare_by (e : equation) (c d : deriv) : difference :=
  let in_parts :=
    match c, d with
    | DComp c1 c2, DComp d1 d2 => combine (compare_by e c1 d1) (compare_by e c2 d2)
    | DUn f c1, DUn g d1 => if former1_eq_dec f g then compare_by e c1 d1 else Other
    | DBin f c1 c2, DBin g d1 d2 =>
        if former2_eq_dec f g then combine (compare_by e c1 d1) (compare_by e c2 d2) else Other
    | _, _ => if same_deriv c d then Same else Other
    end in
  match in_parts with
  | Same => Same
  | OneRewrite => OneRewrite
  | Other => rewritten_here e c d
  end.

(** An equation in either direction. *)
Lemma either_way e c d : wf c -> rewritten_here e c d <> Other -> c ≡ d.
Proof.
  unfold rewritten_here. intros W.
  destruct (is_instance e c d) eqn:Forth; [|destruct (is_instance e d c) eqn:Back; [|easy]].
  - eauto using equiv_by, is_instance_sound.
  - apply is_instance_sound in Back. intros _. eapply equiv_sym, equiv_by, Back.
    now apply (instance_ends _ _ _ Back).
Qed.

(** Where two parts together differ by one rewrite at most, so does each. *)
Lemma combine_parts a b : combine a b <> Other -> a <> Other /\ b <> Other.
Proof. destruct a, b; simpl; intuition congruence. Qed.

(** Either the parts account for the difference, or the equation does. *)
Lemma parts_or_here (in_parts here : difference) :
  match in_parts with Same => Same | OneRewrite => OneRewrite | Other => here end <> Other ->
  in_parts <> Other \/ here <> Other.
Proof. destruct in_parts; auto. Qed.

(** A rewrite at one place is an equation under congruences. *)
Lemma compare_by_sound e c : forall d, wf c -> compare_by e c d <> Other -> c ≡ d.
Proof.
  induction c; intros d W H; cbn [compare_by] in H;
    (apply parts_or_here in H as [H|H]; [|exact (either_way _ _ _ W H)]);
    destruct d;
    repeat match type of H with
           | (if ?x then _ else _) <> _ => destruct x eqn:?; [|easy]
           | combine _ _ <> _ => apply combine_parts in H
           end;
    passed; try congruence;
    try match goal with E : _ = _ :> deriv |- _ => rewrite <- E; now apply equiv_refl end;
    simpl in W; intuition auto using equiv_comp, equiv_un, equiv_bin.
Qed.

(** * Chains *)

(** Each step gives its equation, and the whole derivation afterwards. *)
Definition rewrites := list (equation * deriv).

Fixpoint leads (from : deriv) (steps : rewrites) (to : deriv) : bool :=
  match steps with
  | nil => same_deriv from to
  | (e, next) :: rest =>
      match compare_by e from next with OneRewrite => leads next rest to | _ => false end
  end.

(** This is the side condition of EquivTyPrec. *)
Lemma leads_sound steps : forall from to, wf from -> leads from steps to = true -> from ≡ to.
Proof.
  induction steps as [|[e next] rest IH]; simpl; intros from to W H; passed.
  - now apply equiv_refl.
  - assert (Step : from ≡ next) by (apply (compare_by_sound e); congruence).
    eapply equiv_trans, IH; eauto. apply (equiv_ends _ _ Step).
Qed.
