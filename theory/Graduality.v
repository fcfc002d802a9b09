(** Graduality: by induction on the fuel, and within that on the derivation of [M ⊑ N]. *)

From Gradcheck Require Import Types Thinness Syntax Precision Eval Lockstep.
From Gradcheck Require Import Relation CastLemmas Simulation.

Section Graduality.
Context {signature : Signature} {operations : Operations}.

#[local] Hint Constructors related related_env : core.

(** Notes that each premise's derivation is well formed, if it binds no variable. *)
Local Ltac premises_wf :=
  repeat match goal with
  | scope : scoped _ _ _ ?Θ, envs : related_env _ _ ?Δ _ _, premise : precise ?Θ ?Δ _ _ _ |- _ =>
      pose proof (proj1 (precise_ends _ _ _ _ _ premise
                           (scoped_wf _ _ _ _ scope) (related_env_wf _ _ _ _ _ envs)));
      clear premise
  end.

(** Carries all that is known into the later world. *)
Local Ltac advance later :=
  match type of later with extends ?W _ =>
    repeat match goal with
    | known : related W _ _ _ |- _ => apply (related_later _ _ _ _ _ later) in known
    | known : related_env W _ _ _ _ |- _ => apply (related_env_later _ _ _ _ _ _ later) in known
    | known : scoped W _ _ _ |- _ => apply (scoped_later _ _ _ _ _ later) in known
    end
  end.

(** Applies the induction hypothesis for the part that is evaluated next. *)
Local Ltac by_induction :=
  match goal with
  | hypothesis : context [eval_with _ _ _ ?M _], scope : scoped _ _ ?η _
    |- simulates _ _ (eval_with _ _ _ ?M _) _ =>
      apply hypothesis with (η := η); [assumption | | assumption];
      repeat apply related_env_cons; cbn [wf] in *; solve [intuition]
  end.

(** Evaluates that part on both sides, and goes on with its related values. *)
Local Ltac next_part :=
  eapply simulates_bind; [by_induction | ];
  let later := fresh "later" in
  intros ? ? ? ? ? later ? ?; advance later.

(** Related values of a type with no wrappers have one form. *)
Local Ltac same_form :=
  match goal with
  | values : related _ _ ?v _ |- context [match ?v with _ => _ end] =>
      inversion values; subst; try discriminate; clear values
  | _ : base_of ?k = _ |- context [match ?k with _ => _ end] => destruct k; try discriminate
  | |- context [if ?b then _ else _] => is_var b; destruct b
  end.

(** The congruence rules evaluate their parts, and end in one of the operations. *)
Local Ltac congruence_rule :=
  repeat next_part; repeat same_form;
  first [ by_induction
        | apply simulates_return; solve [unfold has_tag; auto]
        | apply primitive_simulates; assumption
        | apply allocate_simulates; solve [auto]
        | eapply fetch_simulates; solve [eauto]
        | eapply assign_simulates; solve [eauto]
        | eapply measure_simulates; solve [eauto]
        | eapply call_simulates; solve [eauto] ].

(** * The rules that make a seal *)

Section Seals.
Context (enter : seals -> list value -> term -> store -> result) (bodies : gradual enter).

(** The induction hypothesis for a premise. *)
Let holds Θ Δ M N c := forall W ρ η env env' s s',
  scoped W ρ η Θ -> related_env W η Δ env env' -> related_stores W s s' ->
  simulates W (shape_of η c) (eval_with enter ρ env M s) (eval_with enter ρ env' N s').

(** The result is related under the new seal. By the condition, that is the shape of [e]. *)
Lemma rule_inst Θ Δ M M' A A' c d e :
  wf c -> holds Θ Δ M M' (DForall c) -> derives d A A' -> keeps 0 (source c) (target c) = true ->
  derives e (open (source c) A) (open (target c) A') -> holds Θ Δ (Inst M A) (Inst M' A') e.
Proof.
  intros ? first (? & <- & <-) kept (_ & same_source & same_target) W ρ η env env' s s' ? ? ?.
  eapply simulates_bind; [apply first; eassumption | intros W1 f f' s1 s1' _ ? ?].
  apply (simulates_seal (shape_of η d)); [assumption | intros W2 a t t' later ? ?; advance later].
  rewrite same_source, same_target, (between_open a), <- sealed_by_fill by auto using wf_below.
  eapply instantiate_simulates; eauto.
Qed.

Lemma rule_let_inst Θ Δ M M' A A' N N' c d e :
  wf c -> wf d -> wf e -> holds Θ Δ M M' (DForall c) ->
  holds (relate_type (Some d) Θ) (c :: map shift_deriv Δ) N N' (shift_deriv e) ->
  holds Θ Δ (LetInst M A N) (LetInst M' A' N') e.
Proof.
  intros ? ? ? first body W ρ η env env' s s' ? ? ?.
  eapply simulates_bind; [apply first; eassumption | intros W1 f f' s1 s1' later stores ?].
  advance later; destruct (related_add_seal _ _ _ (shape_of η d) stores) as (W2 & sealed & ? & ?).
  destruct stores as [<- _]; apply (simulates_earlier _ _ _ _ _ sealed); advance sealed.
  eapply simulates_bind; [eapply instantiate_simulates; eauto; reflexivity | ].
  intros W3 v v' s3 s3' last ? values; rewrite sealed_by_fill in values; advance last.
  rewrite <- (shape_of_shift (fresh s1) (shape_of η d)) by assumption.
  apply body; [apply scoped_seal | apply related_env_cons | ]; auto using related_env_seal.
Qed.

Lemma rule_hide Θ Δ A A' M M' d e :
  wf d -> wf e -> holds (relate_type (Some d) Θ) (map shift_deriv Δ) M M' (shift_deriv e) ->
  holds Θ Δ (Hide A M) (Hide A' M') e.
Proof.
  intros ? ? body W ρ η env env' s s' ? ? stores; cbn [eval_with].
  destruct (related_add_seal _ _ _ (shape_of η d) stores) as (W1 & sealed & ? & ?).
  destruct stores as [<- _]; apply (simulates_earlier _ _ _ _ _ sealed); advance sealed.
  rewrite <- (shape_of_shift (fresh s) (shape_of η d)) by assumption.
  apply body; [apply scoped_seal | | ]; auto using related_env_seal.
Qed.

End Seals.

(** * All the rules *)

(** If the bodies of closures are gradual, so is every term. *)
Lemma eval_with_gradual enter : gradual enter -> gradual (eval_with enter).
Proof.
  intros bodies Θ Δ M N c terms; generalize terms.
  induction terms; intros whole W ρ η env env' s s' scope envs stores.
  all: repeat match goal with
       | hypothesis : _ -> _, premise : precise _ _ _ _ _ |- _ => specialize (hypothesis premise)
       end.
  all: premises_wf; try match goal with ends : derives _ _ _ |- _ => pose proof (proj1 ends) end.
  all: try lazymatch goal with
       | |- context [Inst] => eapply rule_inst with (c := c)
       | |- context [LetInst] => eapply rule_let_inst with (c := c) (d := d)
       | |- context [Hide] => eapply rule_hide with (d := d)
       end; try eassumption.
  all: cbn [eval_with source target outline fill] in *.
  all: lazymatch goal with
  | found : nth_error _ _ = Some (Some _) |- _ => (* Seal and Unseal *)
      destruct (proj2 scope _ _ found) as [_ same];
      first [rewrite same | rewrite <- same]; now apply IHterms
  | found : nth_error _ _ = _ |- _ => (* Var *)
      destruct (related_lookup _ _ _ _ _ _ _ envs found) as (? & ? & -> & -> & ?);
      now apply simulates_return
  | |- simulates _ _ fail _ => (* ErrBot *) exact I
  | ends : derives _ _ _ |- _ => (* Fun *) destruct ends; apply simulates_return; eauto
  | |- context [VTypeClosure] => (* TyFun *) apply simulates_return; eauto
  | same : _ ≡ _ |- _ => (* EquivTyPrec *)
      destruct (equiv_ends _ _ same) as (_ & _ & <- & <-); auto
  | _ : precise_bindings _ _ _ _ _ |- _ => (* LetRec *)
      eapply bind_both; [eapply bind_all_related; eassumption | intros; now apply IHterms]
  | |- simulates _ _ (do (_, _) <- _; with_store _ _) _ => (* UpL and DnL *)
      eapply simulates_cast_left;
        [by_induction | eauto using rule_up_left, rule_dn_left, means_later, scoped_means]
  | |- simulates _ _ _ (do (_, _) <- _; with_store _ _) => (* UpR and DnR *)
      eapply simulates_cast_right;
        [by_induction | eauto using rule_up_right, rule_dn_right, means_later, scoped_means]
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
  precise [] [] M N c ->
  lockstep (fun v v' => exists W, related W (shape_of unbound c) v v') (run fuel M) (run fuel N).
Proof.
  intros terms; eapply bind_both.
  - apply (simulation fuel _ _ _ _ _ terms empty_world [] unbound);
      auto using related_empty_stores, scoped_nil.
  - intros [v s] [v' s'] (W & _ & _ & values); exists W; exact values.
Qed.

(** So they print alike. *)
Theorem graduality M N c : precise [] [] M N c -> forall fuel, refines (run fuel M) (run fuel N).
Proof.
  intros terms fuel; apply (lockstep_weaken _ _ _ _ (runs_related _ _ _ fuel terms)).
  intros v v' [W values]; apply (related_observe _ _ _ _ values), unbound_plain.
Qed.

(** If they have one type, and are data, they are equal, tags included. *)
Corollary graduality_on_data M N c fuel :
  precise [] [] M N c -> source c = target c ->
  lockstep (fun v v' => is_data v -> is_data v' -> v = v') (run fuel M) (run fuel N).
Proof.
  intros terms same; apply (lockstep_weaken _ _ _ _ (runs_related _ _ _ fuel terms)).
  intros v v' [W values]; apply (related_data _ _ _ _ values).
  rewrite same; apply unbound_same.
Qed.

End Graduality.
