(** What the checker accepts is derivable. *)

From Gradcheck Require Import Types Syntax Typing Precision Scope Rewrites Inference Checker.

Section Soundness.
Context {signature : Signature}.

(** The goal has a derivation that concludes with [c]. *)
Definition meets (g : goal) (c : deriv) : Prop :=
  let (s, M, N) := g in wf c /\ forall Θ Δ, stands_for s Θ Δ -> precise Θ Δ M N c.

Local Ltac take_premises :=
  repeat match goal with
  | H : Forall2 _ (_ :: _) _ |- _ => inversion_clear H
  | H : Forall2 _ [] _ |- _ => clear H
  | H : meets (Goal _ _ _) _ |- _ => destruct H
  end.

(** The one rule with any number of premises needs an induction of its own. *)
Lemma rec_goals_sound s c body given : forall Ms Ns goals,
  rec_goals s c given Ms Ns body = Some goals -> Forall2 meets goals given ->
  meets body c /\ forall Θ Δ, stands_for s Θ Δ -> precise_bindings Θ Δ Ms Ns (removelast given).
Proof.
  induction given as [|d given IH]; intros Ms Ns goals H Met; [discriminate|].
  cbn [rec_goals] in H. unfold option_map in H.
  destruct Ms as [|[A M] Ms], Ns as [|[B N] Ns]; try (destruct given; discriminate).
  - passed. take_premises. split; [assumption|constructor].
  - destruct given as [|e given]; [now passed; simpl in *|].
    remember (e :: given) as rest. passed. take_premises.
    edestruct IH as [Body Rest]; [eassumption..|].
    split; [assumption|]. intros Θ Δ Stands. constructor; unfold derives; auto.
Qed.

(** One node: if its premises meet their goals, it meets its own. *)
Lemma subgoals_sound r c given g goals :
  wf c -> subgoals r c given g = Some goals -> Forall2 meets goals given -> meets g c.
Proof.
  destruct g as [s M N]. intros Wf H Met. split; [assumption|]. intros Θ Δ Stands.
  destruct r; cbv beta iota zeta delta [subgoals congruence polymorphic is_canonical] in H.
  all: passed; take_premises.
  all: repeat match goal with
       | E : Nat.eqb _ _ = true |- _ => apply Nat.eqb_eq in E; subst
       | E : negb _ = true |- _ => apply Bool.negb_true_iff in E
       | E : find_term _ _ = Some _ |- _ => rewrite (stands_find_term _ _ _ _ Stands) in E
       | E : find_type _ _ = Some _ |- _ => apply (stands_find_type _ _ _ _ _ Stands) in E
       | E : between _ _ = Some _ |- _ => apply between_sound in E
       | E : infer _ _ = Some _ |- _ => apply (infer_sound _ _ _ _ _ Stands) in E
       | E : leads _ _ _ = true |- _ => apply leads_sound in E; [|assumption]
       | E : rec_goals _ _ _ _ _ _ = Some _ |- _ => apply rec_goals_sound in E as [[] ?]; [|assumption]
       end.
  (* The rules for type variables are named, since [econstructor] would try EquivTyPrec first. *)
  all: simpl in Wf.
  all: try (first [eapply PTyFun | eapply PInst | eapply PLetInst | eapply PHide | eapply PSeal
                  | eapply PUnseal]; solve [eauto 4 using stands_with_term, stands_with_type]).
  all: econstructor;
    solve [unfold derives; simpl; intuition eauto using stands_with_term, stands_with_terms].
Qed.

(** A whole proof, by recursion on it and on each list of premises. *)
Lemma check_sound : forall p g, check p g = true -> meets g (conclusion p).
Proof.
  fix IH 1. intros [r c premises] g H. cbn [check conclusion] in *.
  destruct (well_formed c) eqn:Wf; [|discriminate].
  destruct subgoals as [goals|] eqn:Goals; [|discriminate].
  apply (subgoals_sound _ _ _ _ _ (well_formed_sound _ Wf) Goals). clear Goals. revert goals H.
  induction premises as [|p rest Rest]; intros [|first goals] H; try discriminate; [constructor|].
  cbn [each] in H. destruct (check p first) eqn:First; [|discriminate].
  constructor; [exact (IH p _ First)|exact (Rest _ H)].
Qed.

(** The same for closed programs. *)
Theorem checker_derives p M N : checker p M N = true -> precise [] [] M N (conclusion p).
Proof. intros H. apply check_sound in H as [_ H]. apply H, stands_empty. Qed.

End Soundness.
