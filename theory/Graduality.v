(** Graduality: by induction on the fuel, and within that on the derivation of [M ⊑ N]. *)

From Gradcheck Require Import Types Syntax Precision Eval Lockstep Relation CastLemmas Simulation.

Section Graduality.
Context {signature : Signature} {operations : Operations}.

#[local] Hint Constructors related related_env : core.
#[local] Hint Extern 1 (_ <> _) => discriminate : core.

(** Notes that each premise's derivation is well formed, if it binds no variable. *)
Local Ltac premises_wf :=
  repeat match goal with
  | envs : related_env _ ?Δ _ _, premise : precise ?Δ _ _ _ |- _ =>
      pose proof (proj1 (precise_ends _ _ _ _ premise (related_env_wf _ _ _ _ envs)));
      clear premise
  end.

(** Carries all that is known into the later world. *)
Local Ltac advance later :=
  match type of later with extends ?W _ =>
    repeat match goal with
    | known : related W _ _ _ _ |- _ => apply (related_later _ _ _ _ _ _ later) in known
    | known : related_env W _ _ _ |- _ => apply (related_env_later _ _ _ _ _ later) in known
    end
  end.

(** Applies the induction hypothesis for the part that is evaluated next. *)
Local Ltac by_induction :=
  match goal with
  | hypothesis : context [eval_with _ _ ?M _] |- simulates _ _ _ (eval_with _ _ ?M _) _ =>
      apply hypothesis; [ | assumption];
      repeat apply related_env_cons; cbn [wf] in *; solve [intuition]
  end.

(** Evaluates that part on both sides, and goes on with its related values. *)
Local Ltac next_part :=
  eapply simulates_bind; [by_induction | ];
  let later := fresh "later" in
  intros ? ? ? ? ? later ? ?; advance later; cbn [source target] in *.

(** Related values of a type with no wrappers have one shape. *)
Local Ltac same_shape :=
  match goal with
  | values : related _ _ _ ?v _ |- context [match ?v with _ => _ end] =>
      first [destruct (related_dyn _ _ _ values) as (? & ? & ? & -> & -> & _)
            | inversion values; subst; try congruence];
      clear values
  | _ : base_of ?k = _ |- context [match ?k with _ => _ end] => destruct k; try discriminate
  | |- context [if ?b then _ else _] => is_var b; destruct b
  end.

(** The congruence rules evaluate their parts, and end in one of the operations. *)
Local Ltac congruence_rule :=
  repeat next_part; repeat same_shape;
  first [ by_induction
        | apply simulates_return; solve [unfold has_tag; auto]
        | apply primitive_simulates; assumption
        | apply allocate_simulates; solve [auto]
        | eapply fetch_simulates; solve [eauto]
        | eapply assign_simulates; solve [eauto]
        | eapply measure_simulates; solve [eauto]
        | eapply call_simulates; solve [eauto] ].

(** If the bodies of closures are gradual, so is every term. *)
Lemma eval_with_gradual enter : gradual enter -> gradual (eval_with enter).
Proof.
  intros bodies Δ M N c terms; induction terms; intros W env env' s s' envs stores; premises_wf.
  all: cbn [eval_with source target] in *.
  all: lazymatch goal with
  | found : nth_error _ _ = _ |- _ => (* Var *)
      destruct (related_lookup _ _ _ _ _ _ envs found) as (? & ? & -> & -> & ?);
      now apply simulates_return
  | |- simulates _ _ _ fail _ => (* ErrBot *) exact I
  | ends : derives _ _ _ |- _ => (* Fun *) destruct ends; apply simulates_return; eauto
  | same : _ ≡ _ |- _ => (* EquivTyPrec *)
      destruct (equiv_ends _ _ same) as (_ & _ & <- & <-); auto
  | _ : precise_bindings _ _ _ _ |- _ => (* LetRec *)
      eapply bind_both; [eapply bind_all_related; eassumption | intros; now apply IHterms]
  | |- simulates _ _ _ (do (_, _) <- _; with_store _ _) _ => (* UpL and DnL *)
      eapply simulates_cast_left; [by_induction | auto using rule_up_left, rule_dn_left]
  | |- simulates _ _ _ _ (do (_, _) <- _; with_store _ _) => (* UpR and DnR *)
      eapply simulates_cast_right; [by_induction | auto using rule_up_right, rule_dn_right]
  | |- _ => congruence_rule
  end.
Qed.

(** Both sides enter closures together, so they run out of fuel together. *)
Lemma enter_gradual fuel : gradual (enter fuel).
Proof. induction fuel; [easy | now apply eval_with_gradual]. Qed.

(** The simulation, for open terms in related environments and worlds. *)
Theorem simulation fuel : gradual (eval fuel).
Proof. apply eval_with_gradual, enter_gradual. Qed.

(** Closed programs return values that are related in some world. *)
Theorem runs_related M N c fuel :
  precise [] M N c ->
  lockstep (fun v v' => exists W, related W (source c) (target c) v v') (run fuel M) (run fuel N).
Proof.
  intros terms; eapply bind_both.
  - apply (simulation fuel _ _ _ _ terms empty_world); auto using related_empty_stores.
  - intros [v s] [v' s'] (W & _ & _ & values); exists W; exact values.
Qed.

(** So they print alike. *)
Theorem graduality M N c : precise [] M N c -> forall fuel, refines (run fuel M) (run fuel N).
Proof.
  intros terms fuel; apply (lockstep_weaken _ _ _ _ (runs_related _ _ _ fuel terms)).
  intros v v' [W values]; apply (related_observe _ _ _ _ _ values).
Qed.

(** If they have one type, and hold no function or cell, they are equal, tags included. *)
Corollary graduality_on_data M N c fuel :
  precise [] M N c -> source c = target c ->
  lockstep (fun v v' => is_data v -> is_data v' -> v = v') (run fuel M) (run fuel N).
Proof.
  intros terms same; apply (lockstep_weaken _ _ _ _ (runs_related _ _ _ fuel terms)).
  intros v v' [W values]; apply (related_data _ _ _ _ _ values same).
Qed.

End Graduality.
