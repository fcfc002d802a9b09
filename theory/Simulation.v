(** What it is for the right to simulate the left, and that each operation on values does: on
    cells, on the bindings of a [let rec], on functions and on polymorphic values. *)

From Gradcheck Require Import Types Syntax Precision Eval Lockstep Relation CastLemmas.

Section Simulation.
Context {signature : Signature} {operations : Operations}.

#[local] Hint Resolve means_later : core.
#[local] Arguments under : simpl never.

(** Related values and stores, in [W] or a later world. *)
Definition related_results (W : world) (P : shape) (r r' : value * store) : Prop :=
  exists W', extends W W' /\ related_stores W' (snd r) (snd r') /\ related W' P (fst r) (fst r').

Definition simulates (W : world) (P : shape) : result -> result -> Prop :=
  lockstep (related_results W P).

(** Graduality of an evaluator, for open terms under the same seals, in related environments and
    stores. *)
Definition gradual (evaluate : seals -> list value -> term -> store -> result) : Prop :=
  forall Θ Δ M N c, precise Θ Δ M N c ->
  forall W ρ η env env' s s',
  scoped W ρ η Θ -> related_env W η Δ env env' -> related_stores W s s' ->
  simulates W (shape_of η c) (evaluate ρ env M s) (evaluate ρ env' N s').

(** * Sequencing *)

(** Both sides return, with nothing more allocated. *)
Lemma simulates_return W P v v' s s' i j :
  related_stores W s s' -> related W P v v' ->
  simulates W P (Returns (v, s) i) (Returns (v', s') j).
Proof. exists W; auto using extends_refl. Qed.

Lemma simulates_earlier W W' P m n : extends W W' -> simulates W' P m n -> simulates W P m n.
Proof.
  intros later both; eapply lockstep_weaken; [exact both | ].
  intros r r' (W'' & ? & ?); exists W''; eauto using extends_trans.
Qed.

(** Both sides go on, in the world that the first part left. *)
Lemma simulates_bind W P Q m n k l :
  simulates W P m n ->
  (forall W' v v' s s', extends W W' -> related_stores W' s s' -> related W' P v v' ->
     simulates W' Q (k (v, s)) (l (v', s'))) ->
  simulates W Q (bind m k) (bind n l).
Proof.
  intros first next; eapply bind_both; [exact first | ].
  intros [v s] [v' s'] (W' & ? & ? & ?); apply (simulates_earlier W W'); auto.
Qed.

(** Both sides make one seal, whose representations have the shape [R], and go on. *)
Lemma simulates_seal R W P s s' (k l : positive -> store -> result) :
  related_stores W s s' ->
  (forall W' a t t', extends W W' -> related_stores W' t t' -> W' a = Some (ForSeal R) ->
     simulates W' P (k a t) (l a t')) ->
  simulates W P (k (fresh s) (add_seal s)) (l (fresh s') (add_seal s')).
Proof.
  intros stores next; destruct (related_add_seal _ _ _ R stores) as (W' & ? & ? & ?).
  destruct stores as [<- _]; apply (simulates_earlier W W'); auto.
Qed.

(** One side casts its result. *)
Lemma simulates_cast_left W P Q m n convert :
  simulates W P m n ->
  (forall W' v v', extends W W' -> related W' P v v' ->
     fails_or (fun u => related W' Q u v') (convert v)) ->
  simulates W Q (do (v, s) <- m; with_store (convert v) s) n.
Proof.
  intros first safe; eapply last_left; [exact first | ].
  intros [v s] [v' s'] (W' & ? & ? & ?); eapply fails_or_bind; [eauto | exists W'; auto].
Qed.

Lemma simulates_cast_right W P Q m n convert :
  simulates W P m n ->
  (forall W' v v', extends W W' -> related W' P v v' -> succeeds (related W' Q v) (convert v')) ->
  simulates W Q m (do (v, s) <- n; with_store (convert v) s).
Proof.
  intros first safe; eapply last_right; [exact first | ].
  intros [v s] [v' s'] (W' & ? & ? & ?); eapply succeeds_bind; [eauto | exists W'; auto].
Qed.

(** What goes into a wrapper is cast the opposite way. *)
Lemma inward_left W ρ η way c B v v' :
  means W ρ η -> fits_left c B -> related W (between η (output way c) B) v v' ->
  fails_or (fun u => related W (between η (input way c) B) u v') (cast ρ (opposite way) c v).
Proof. rewrite <- input_opposite, <- (output_opposite way); intros; now apply cast_left. Qed.

Lemma inward_right W ρ η way c A v v' :
  means W ρ η -> fits_right A c -> related W (between η A (output way c)) v v' ->
  succeeds (related W (between η A (input way c)) v) (cast ρ (opposite way) c v').
Proof. rewrite <- input_opposite, <- (output_opposite way); intros; now apply cast_right. Qed.

(** * Cells *)

(** New cells have one address on both sides. *)
Lemma allocate_simulates W f P size v v' s s' :
  has_cells f = true -> related_stores W s s' -> related W P v v' ->
  simulates W (SUn f P) (allocate f size v s) (allocate f size v' s').
Proof.
  intros cells stores values; unfold allocate; destruct Z.ltb; [exact I | ].
  destruct (related_add_block _ _ _ _ _ _ stores values) as (W' & ? & ? & ?).
  destruct stores as [<- _]; exists W'; simpl; auto using related_cells.
Qed.

(** The next three lemmas, and the last two, go by induction on the wrappers of both sides. *)
Lemma fetch_simulates W T r r' index s s' :
  related W T r r' -> related_stores W s s' ->
  forall f P, T = SUn f P -> has_cells f = true ->
  simulates W P (fetch r index s) (fetch r' index s').
Proof.
  intros cells stores; induction cells; inversion 1; subst; intros; try discriminate; simpl.
  - edestruct (proj2 (proj2 stores)) as (b & b' & -> & -> & ?); [eassumption | ].
    destruct in_bounds; [now apply simulates_return | exact I].
  - eapply simulates_cast_left; [eauto | intros; apply cast_left; eauto].
  - eapply simulates_cast_right; [eauto | intros; apply cast_right; eauto].
Qed.

Lemma assign_simulates W T r r' index s s' :
  related W T r r' -> related_stores W s s' ->
  forall f P, T = SUn f P -> has_cells f = true ->
  forall v v', related W P v v' ->
  simulates W (SBase BUnit) (assign r index v s) (assign r' index v' s').
Proof.
  intros cells stores; induction cells; inversion 1; subst; intros; try discriminate; simpl.
  - edestruct (proj2 (proj2 stores)) as (b & b' & -> & -> & ?); [eassumption | ].
    destruct in_bounds; [ | exact I].
    apply simulates_return; eauto using related_set_item, related_const.
  - eapply first_left; [eapply inward_left; eassumption | simpl; intros; eapply IHcells; eauto].
  - eapply first_right; [eapply inward_right; eassumption | intros; eapply IHcells; eauto].
Qed.

Lemma measure_simulates W T r r' s s' :
  related W T r r' -> related_stores W s s' ->
  forall f P, T = SUn f P -> has_cells f = true ->
  simulates W (SBase BNat) (measure r s) (measure r' s').
Proof.
  intros cells stores; induction cells; inversion 1; subst; intros; try discriminate.
  1: apply simulates_return; auto using related_const.
  all: simpl; eauto.
Qed.

(** * Operators *)

(** The operands are equal, so both sides fail or both give one constant. *)
Lemma primitive_simulates W o operands s s' :
  related_stores W s s' ->
  simulates W (SBase (result_type o)) (primitive o operands s) (primitive o operands s').
Proof.
  intros; unfold primitive; destruct operate eqn:computed; [ | exact I].
  apply simulates_return; eauto using related_const, operate_type.
Qed.

(** * Recursion *)

(** Two related functions under casts become related recursive closures under those casts. *)
Lemma bind_one_related W outer ρ η Θ Δ env env' bindings bindings' M M' c :
  precise Θ Δ M M' c -> scoped W ρ η Θ -> Forall wf Δ ->
  related_rec W outer env env' bindings bindings' (shapes η Δ) ->
  is_function M = true -> is_function M' = true ->
  lockstep (related W (shape_of η c))
    (bind_one outer env bindings ρ M) (bind_one outer env' bindings' ρ M').
Proof.
  intros terms; induction terms; intros scope wf_Δ recs ? ?; try discriminate.
  all: pose proof (scoped_means _ _ _ _ scope).
  all: try pose proof (proj1 (precise_ends _ _ _ _ _ terms (scoped_wf _ _ _ _ scope) wf_Δ)).
  all: cbn [source target] in *.
  - match goal with ends : derives _ _ _ |- _ => destruct ends end.
    eapply related_rec_closure; eassumption.
  - match goal with same : _ ≡ _ |- _ => destruct (equiv_ends _ _ same) as (_ & _ & <- & <-) end.
    auto.
  - eapply last_left; [auto | intros; now apply rule_up_left].
  - eapply last_right; [auto | intros; now apply rule_up_right].
  - eapply last_left; [auto | intros; now apply rule_dn_left].
  - eapply last_right; [auto | intros; now apply rule_dn_right].
  - eapply related_rec_type_closure; eassumption.
Qed.

(** So the environments inside two [let rec]s are related, unless a cast on the left fails. *)
Lemma bind_all_related W ρ η Θ Δ env env' cs bindings bindings' :
  scoped W ρ η Θ -> related_env W η Δ env env' ->
  precise_bindings Θ (rev cs ++ Δ) bindings bindings' cs ->
  lockstep (related_env W η (rev cs ++ Δ)) (bind_all ρ env bindings) (bind_all ρ env' bindings').
Proof.
  intros scope envs recs.
  assert (wf_inner : Forall wf (rev cs ++ Δ)).
  { apply Forall_app; split; [ | eapply related_env_wf, envs].
    eapply Forall_rev, precise_bindings_ends, recs. }
  enough (each : forall types inner rest rest' ds, precise_bindings types inner rest rest' ds ->
            types = Θ -> inner = rev cs ++ Δ ->
            forall Γ bound bound', related_env W η Γ bound bound' ->
            lockstep (related_env W η (rev ds ++ Γ))
              (bind_each ρ env bindings rest bound) (bind_each ρ env' bindings' rest' bound'))
    by (eapply each; eauto).
  induction 1 as [ | ? ? ? ? ? ? ? ? ? ? [] ? ? ? ? next]; intros -> -> Γ bound bound' ?;
    [assumption | ].
  simpl; rewrite <- app_assoc; eapply bind_both.
  - eapply bind_one_related; eauto using related_bindings.
  - intros; apply next; [reflexivity .. | constructor; assumption].
Qed.

(** A recursive closure builds them again, perhaps under more seals. *)
Lemma bind_again W outer η Δ env env' bindings bindings' :
  related_rec W outer env env' bindings bindings' (shapes η Δ) -> Forall wf Δ ->
  lockstep (related_env W η Δ) (bind_all outer env bindings) (bind_all outer env' bindings').
Proof.
  inversion 1; subst; intros; eapply lockstep_weaken; [eapply bind_all_related; eassumption | ].
  eauto using related_env_shapes.
Qed.

(** * Functions and polymorphic values *)

(** Each side passes its own wrappers, and then both enter a closure together. *)
Lemma call_simulates enter W T f f' s s' :
  gradual enter -> related W T f f' -> related_stores W s s' ->
  forall P Q, T = SBin FFun P Q ->
  forall v v', related W P v v' -> simulates W Q (call enter f v s) (call enter f' v' s').
Proof.
  intros bodies functions stores; induction functions; inversion 1; subst; intros; simpl.
  - eapply bodies; eauto using related_env_cons.
  - eapply bind_both; [eapply lockstep_uncounted, bind_again; eassumption | ].
    intros; eapply lockstep_after, bodies; eauto using related_env_cons.
  - eapply first_left; [eapply inward_left; eassumption | simpl; intros].
    eapply simulates_cast_left; [eauto | intros; apply cast_left; eauto].
  - eapply first_right; [eapply inward_right; eassumption | intros].
    eapply simulates_cast_right; [eauto | intros; apply cast_right; eauto].
Qed.

(** Likewise with a seal, whatever its representations are. *)
Lemma instantiate_simulates enter W T f f' a R s s' :
  gradual enter -> related W T f f' -> related_stores W s s' -> W a = Some (ForSeal R) ->
  forall P, T = SUn FForall P ->
  simulates W (sealed_by a R P) (instantiate enter f a s) (instantiate enter f' a s').
Proof.
  intros bodies functions stores known; induction functions; intros ? [=]; subst; try discriminate.
  all: try specialize (IHfunctions _ eq_refl).
  all: rewrite sealed_by_fill in *; cbn [instantiate].
  - eapply bodies; [eassumption | apply scoped_seal | apply related_env_seal | ]; auto.
  - eapply bind_both; [ | intros v v' values; apply simulates_return; [assumption | exact values]].
    eapply bind_one_related; [eassumption | apply scoped_seal | apply wf_map_shift | ..]; auto.
    now rewrite shapes_shift.
  - eapply simulates_cast_left; [eassumption | intros; apply cast_left; eauto using means_seal].
  - eapply simulates_cast_right; [eassumption | intros; apply cast_right; eauto using means_seal].
Qed.

End Simulation.
