(** What it is for the right to simulate the left, and that each operation on values does: on
    cells, on the bindings of a [let rec], and on functions. *)

From Gradcheck Require Import Types Syntax Precision Eval Lockstep Relation CastLemmas.

Section Simulation.
Context {signature : Signature} {operations : Operations}.

(** Related values and stores, in [W] or a later world. *)
Definition related_results (W : world) (A B : ty) (r r' : value * store) : Prop :=
  exists W', extends W W' /\ related_stores W' (snd r) (snd r') /\ related W' A B (fst r) (fst r').

Definition simulates (W : world) (A B : ty) : result -> result -> Prop :=
  lockstep (related_results W A B).

(** Graduality of an evaluator, for open terms in related environments and stores. *)
Definition gradual (evaluate : list value -> term -> store -> result) : Prop :=
  forall Δ M N c, precise Δ M N c ->
  forall W env env' s s', related_env W Δ env env' -> related_stores W s s' ->
  simulates W (source c) (target c) (evaluate env M s) (evaluate env' N s').

(** * Sequencing *)

(** Both sides return, with nothing more allocated. *)
Lemma simulates_return W A B v v' s s' i j :
  related_stores W s s' -> related W A B v v' ->
  simulates W A B (Returns (v, s) i) (Returns (v', s') j).
Proof. exists W; auto using extends_refl. Qed.

(** Both sides go on, in the world that the first part left. *)
Lemma simulates_bind W A B C D m n k l :
  simulates W A B m n ->
  (forall W' v v' s s', extends W W' -> related_stores W' s s' -> related W' A B v v' ->
     simulates W' C D (k (v, s)) (l (v', s'))) ->
  simulates W C D (bind m k) (bind n l).
Proof.
  intros first next; eapply bind_both; [exact first | ].
  intros [v s] [v' s'] (W' & ? & ? & ?); eapply lockstep_weaken; [apply (next W'); assumption | ].
  intros r r' (W'' & ? & ?); exists W''; eauto using extends_trans.
Qed.

(** One side casts its result. *)
Lemma simulates_cast_left W A A' B m n convert :
  simulates W A B m n ->
  (forall W v v', related W A B v v' -> fails_or (fun u => related W A' B u v') (convert v)) ->
  simulates W A' B (do (v, s) <- m; with_store (convert v) s) n.
Proof.
  intros first safe; eapply last_left; [exact first | ].
  intros [v s] [v' s'] (W' & ? & ? & ?); eapply fails_or_bind; [eauto | exists W'; auto].
Qed.

Lemma simulates_cast_right W A B B' m n convert :
  simulates W A B m n ->
  (forall W v v', related W A B v v' -> succeeds (related W A B' v) (convert v')) ->
  simulates W A B' m (do (v, s) <- n; with_store (convert v) s).
Proof.
  intros first safe; eapply last_right; [exact first | ].
  intros [v s] [v' s'] (W' & ? & ? & ?); eapply succeeds_bind; [eauto | exists W'; auto].
Qed.

(** What goes into a wrapper is cast the opposite way. *)
Lemma inward_left W way c B v v' :
  fits_left c B -> related W (output way c) B v v' ->
  fails_or (fun u => related W (input way c) B u v') (cast (opposite way) c v).
Proof. rewrite <- input_opposite, <- (output_opposite way); intros; now apply cast_left. Qed.

Lemma inward_right W way c A v v' :
  fits_right A c -> related W A (output way c) v v' ->
  succeeds (related W A (input way c) v) (cast (opposite way) c v').
Proof. rewrite <- input_opposite, <- (output_opposite way); intros; now apply cast_right. Qed.

(** * Cells *)

(** New cells have one address on both sides. *)
Lemma allocate_simulates W f A B size v v' s s' :
  f <> FList -> related_stores W s s' -> related W A B v v' ->
  simulates W (TUn f A) (TUn f B) (allocate f size v s) (allocate f size v' s').
Proof.
  intros cells stores values; unfold allocate; destruct Z.ltb; [exact I | ].
  destruct (related_add_block _ _ _ _ _ _ _ stores values) as (W' & ? & ? & ?).
  destruct stores as [<- _]; exists W'; simpl; auto using related_cells.
Qed.

(** The next three lemmas, and [call_simulates], go by induction on the wrappers of both sides. *)
Lemma fetch_simulates W T T' r r' index s s' :
  related W T T' r r' -> related_stores W s s' ->
  forall f A B, T = TUn f A -> T' = TUn f B -> f <> FList ->
  simulates W A B (fetch r index s) (fetch r' index s').
Proof.
  intros cells stores; induction cells; do 2 inversion 1; subst; intros; try congruence; simpl.
  - edestruct (proj2 stores) as (_ & b & b' & -> & -> & ?); [eassumption | ].
    destruct in_bounds; [now apply simulates_return | exact I].
  - eapply simulates_cast_left; [eauto | intros; now apply cast_left].
  - eapply simulates_cast_right; [eauto | intros; now apply cast_right].
Qed.

Lemma assign_simulates W T T' r r' index s s' :
  related W T T' r r' -> related_stores W s s' ->
  forall f A B, T = TUn f A -> T' = TUn f B -> f <> FList ->
  forall v v', related W A B v v' ->
  simulates W TUnit TUnit (assign r index v s) (assign r' index v' s').
Proof.
  intros cells stores; induction cells; do 2 inversion 1; subst; intros; try congruence; simpl.
  - edestruct (proj2 stores) as (_ & b & b' & -> & -> & ?); [eassumption | ].
    destruct in_bounds; [ | exact I].
    apply simulates_return; eauto using related_set_item, related_const.
  - eapply first_left; [eapply inward_left; eassumption | simpl; intros; eapply IHcells; eauto].
  - eapply first_right; [eapply inward_right; eassumption | intros; eapply IHcells; eauto].
Qed.

Lemma measure_simulates W T T' r r' s s' :
  related W T T' r r' -> related_stores W s s' ->
  forall f A B, T = TUn f A -> T' = TUn f B -> f <> FList ->
  simulates W TNat TNat (measure r s) (measure r' s').
Proof.
  intros cells stores; induction cells; do 2 inversion 1; subst; intros; try congruence.
  1: apply simulates_return; auto using related_const.
  all: simpl; eauto.
Qed.

(** * Operators *)

(** The operands are equal, so both sides fail or both give one constant. *)
Lemma primitive_simulates W o operands s s' :
  related_stores W s s' ->
  simulates W (TBase (result_type o)) (TBase (result_type o))
    (primitive o operands s) (primitive o operands s').
Proof.
  intros; unfold primitive; destruct operate eqn:computed; [ | exact I].
  apply simulates_return; eauto using related_const, operate_type.
Qed.

(** * Recursion *)

(** Two related functions under casts become related recursive closures under those casts. *)
Lemma bind_one_related W Δ env env' cs bindings bindings' inner M M' c :
  related_env W Δ env env' -> precise_bindings (rev cs ++ Δ) bindings bindings' cs ->
  precise inner M M' c -> inner = rev cs ++ Δ -> Forall wf inner ->
  is_function M = true -> is_function M' = true ->
  lockstep (related W (source c) (target c)) (bind_one env bindings M) (bind_one env' bindings' M').
Proof.
  intros envs recs terms; induction terms; intros -> wf_inner ? ?; try discriminate.
  all: try pose proof (proj1 (precise_ends _ _ _ _ terms wf_inner)); cbn [source target] in *.
  - match goal with ends : derives _ _ _ |- _ => destruct ends end.
    eapply related_rec_closure; eassumption.
  - match goal with same : _ ≡ _ |- _ => destruct (equiv_ends _ _ same) as (_ & _ & <- & <-) end.
    auto.
  - eapply last_left; [auto | intros; now apply rule_up_left].
  - eapply last_right; [auto | intros; now apply rule_up_right].
  - eapply last_left; [auto | intros; now apply rule_dn_left].
  - eapply last_right; [auto | intros; now apply rule_dn_right].
Qed.

(** So the environments inside two [let rec]s are related, unless a cast on the left fails. *)
Lemma bind_all_related W Δ env env' cs bindings bindings' :
  related_env W Δ env env' -> precise_bindings (rev cs ++ Δ) bindings bindings' cs ->
  lockstep (related_env W (rev cs ++ Δ)) (bind_all env bindings) (bind_all env' bindings').
Proof.
  intros envs recs.
  assert (wf_inner : Forall wf (rev cs ++ Δ)).
  { apply Forall_app; split; [ | eapply related_env_wf, envs].
    eapply Forall_rev, precise_bindings_ends, recs. }
  enough (each : forall inner rest rest' ds, precise_bindings inner rest rest' ds ->
            inner = rev cs ++ Δ -> forall Γ bound bound', related_env W Γ bound bound' ->
            lockstep (related_env W (rev ds ++ Γ))
              (bind_each env bindings rest bound) (bind_each env' bindings' rest' bound'))
    by (eapply each; eauto).
  induction 1 as [ | ? ? ? ? ? ? ? ? ? [] ? ? ? ? next]; intros -> Γ bound bound' ?;
    [assumption | ].
  simpl; rewrite <- app_assoc; eapply bind_both; [eapply bind_one_related; eauto | ].
  intros; apply next; [reflexivity | constructor; assumption].
Qed.

(** * Functions *)

(** Each side passes its own wrappers, and then both enter a closure together. *)
Lemma call_simulates enter W T T' f f' s s' :
  gradual enter -> related W T T' f f' -> related_stores W s s' ->
  forall A B A' B', T = TFun A B -> T' = TFun A' B' ->
  forall v v', related W A A' v v' -> simulates W B B' (call enter f v s) (call enter f' v' s').
Proof.
  intros bodies functions stores; induction functions; do 2 inversion 1; subst; intros; simpl.
  - eapply bodies; eauto using related_env_cons.
  - eapply bind_both; [eapply lockstep_uncounted, bind_all_related; eassumption | ].
    intros; eapply lockstep_after, bodies; eauto using related_env_cons.
  - eapply first_left; [eapply inward_left; eassumption | simpl; intros].
    eapply simulates_cast_left; [eauto | intros; now apply cast_left].
  - eapply first_right; [eapply inward_right; eassumption | intros].
    eapply simulates_cast_right; [eauto | intros; now apply cast_right].
Qed.

End Simulation.
