(** When a value on the left is related to one on the right. The relation is indexed by the shape
    between the two types and not by a derivation, so [≡] needs no proof at all. *)

From Coq Require Import FMapPositive.
From Gradcheck Require Import Types Thinness Syntax Values Precision.
From Gradcheck Require Export Shapes Worlds.

(** * Which casts a side may make *)

(** The type that a cast takes, and the type that it gives. *)
Definition input (way : direction) (c : deriv) : ty :=
  match way with Upward => source c | Downward => target c end.

Definition output (way : direction) (c : deriv) : ty :=
  match way with Upward => target c | Downward => source c end.

(** A cast on the left stays below the right's type; one on the right stays above the left's. *)
Definition fits_left (c : deriv) (B : ty) : Prop := wf c /\ below (target c) B.
Definition fits_right (A : ty) (c : deriv) : Prop := wf c /\ below A (source c).

(** A wrapper casts one way on the way in, and the other on the way out. *)
Lemma input_opposite way c : input (opposite way) c = output way c.
Proof. destruct way; reflexivity. Qed.

Lemma output_opposite way c : output (opposite way) c = input way c.
Proof. destruct way; reflexivity. Qed.

Definition has_cells (f : former1) : bool :=
  match f with FRef | FArray => true | FList | FForall => false end.

Definition shapes (η : meaning) (Δ : list deriv) : list shape := map (fun c => shape_of η c) Δ.

Lemma shapes_shift a R η Δ :
  Forall wf Δ -> shapes (with_seal a R η) (map shift_deriv Δ) = shapes η Δ.
Proof. induction 1; simpl; f_equal; auto using shape_of_shift. Qed.

Section Relation.
Context {signature : Signature}.

(** * Values *)

(** Closures are related by the syntactic rules. A wrapper may be on either side alone. *)
Inductive related (W : world) : shape -> value -> value -> Prop :=
| related_const b k : base_of k = b -> related W (SBase b) (VConst k) (VConst k)
| related_tagged g P v v' :
    marks W g P -> related W P v v' -> related W SDyn (VTagged g v) (VTagged g v')
| related_tagged_right g P v v' : related W P v v' -> related W (STagged g P) v (VTagged g v')
| related_pair P Q v w v' w' :
    related W P v v' -> related W Q w w' -> related W (SBin FPair P Q) (VPair v w) (VPair v' w')
| related_inl P Q v v' : related W P v v' -> related W (SBin FSum P Q) (VInl v) (VInl v')
| related_inr P Q v v' : related W Q v v' -> related W (SBin FSum P Q) (VInr v) (VInr v')
| related_nil P : related W (SUn FList P) VNil VNil
| related_cons P v w v' w' :
    related W P v v' -> related W (SUn FList P) w w' ->
    related W (SUn FList P) (VCons v w) (VCons v' w')
| related_closure ρ η Θ Δ env env' M M' c d :
    scoped W ρ η Θ -> related_env W η Δ env env' -> wf c -> precise Θ (c :: Δ) M M' d ->
    related W (SBin FFun (shape_of η c) (shape_of η d)) (VClosure ρ env M) (VClosure ρ env' M')
| related_rec_closure outer ρ η Θ Δ env env' bindings bindings' M M' c d :
    scoped W ρ η Θ -> related_rec W outer env env' bindings bindings' (shapes η Δ) ->
    Forall wf Δ -> wf c -> precise Θ (c :: Δ) M M' d ->
    related W (SBin FFun (shape_of η c) (shape_of η d))
      (VRecClosure outer env bindings ρ M) (VRecClosure outer env' bindings' ρ M')
| related_fun_cast_left ρ η way c d A' B' f f' :
    means W ρ η -> fits_left c A' -> fits_left d B' ->
    related W (SBin FFun (between η (input way c) A') (between η (input way d) B')) f f' ->
    related W (SBin FFun (between η (output way c) A') (between η (output way d) B'))
      (VFunCast ρ way c d f) f'
| related_fun_cast_right ρ η way c d A B f f' :
    means W ρ η -> fits_right A c -> fits_right B d ->
    related W (SBin FFun (between η A (input way c)) (between η B (input way d))) f f' ->
    related W (SBin FFun (between η A (output way c)) (between η B (output way d)))
      f (VFunCast ρ way c d f')
| related_cells f P a size :
    has_cells f = true -> W a = Some (ForCells P) ->
    related W (SUn f P) (VCells f a size) (VCells f a size)
| related_cells_cast_left f ρ η way c A' r r' :
    has_cells f = true -> means W ρ η -> fits_left c A' ->
    related W (SUn f (between η (input way c) A')) r r' ->
    related W (SUn f (between η (output way c) A')) (VCellsCast f ρ way c r) r'
| related_cells_cast_right f ρ η way c A r r' :
    has_cells f = true -> means W ρ η -> fits_right A c ->
    related W (SUn f (between η A (input way c))) r r' ->
    related W (SUn f (between η A (output way c))) r (VCellsCast f ρ way c r')
| related_type_closure ρ η Θ Δ env env' M M' c :
    scoped W ρ η Θ -> related_env W η Δ env env' ->
    precise (relate_type None Θ) (map shift_deriv Δ) M M' c ->
    related W (SUn FForall (shape_of (under FForall η) c))
      (VTypeClosure ρ env M) (VTypeClosure ρ env' M')
| related_rec_type_closure outer ρ η Θ Δ env env' bindings bindings' M M' c :
    scoped W ρ η Θ -> related_rec W outer env env' bindings bindings' (shapes η Δ) ->
    Forall wf Δ -> is_function M = true -> is_function M' = true ->
    precise (relate_type None Θ) (map shift_deriv Δ) M M' c ->
    related W (SUn FForall (shape_of (under FForall η) c))
      (VRecTypeClosure outer env bindings ρ M) (VRecTypeClosure outer env' bindings' ρ M')
| related_forall_cast_left ρ η way c A' f f' :
    means W ρ η -> fits_left c A' ->
    related W (SUn FForall (between (under FForall η) (input way c) A')) f f' ->
    related W (SUn FForall (between (under FForall η) (output way c) A')) (VForallCast ρ way c f) f'
| related_forall_cast_right ρ η way c A f f' :
    means W ρ η -> fits_right A c ->
    related W (SUn FForall (between (under FForall η) A (input way c))) f f' ->
    related W (SUn FForall (between (under FForall η) A (output way c))) f (VForallCast ρ way c f')

with related_env (W : world) : meaning -> list deriv -> list value -> list value -> Prop :=
| related_env_nil η : related_env W η [] [] []
| related_env_cons η c Δ v v' env env' :
    wf c -> related W (shape_of η c) v v' -> related_env W η Δ env env' ->
    related_env W η (c :: Δ) (v :: env) (v' :: env')

(** Two [let rec]s, and the shapes of the variables inside them. *)
with related_rec (W : world) :
  seals -> list value -> list value -> list (ty * term) -> list (ty * term) -> list shape -> Prop :=
| related_bindings ρ η Θ Δ env env' bindings bindings' cs :
    scoped W ρ η Θ -> related_env W η Δ env env' ->
    precise_bindings Θ (rev cs ++ Δ) bindings bindings' cs ->
    related_rec W ρ env env' bindings bindings' (shapes η (rev cs ++ Δ)).

Scheme related_mutual := Minimality for related Sort Prop
  with related_env_mutual := Minimality for related_env Sort Prop
  with related_rec_mutual := Minimality for related_rec Sort Prop.
Combined Scheme related_all from related_mutual, related_env_mutual, related_rec_mutual.

(** What is related stays so after an allocation. *)
Lemma related_grows W W' :
  extends W W' ->
  (forall P v v', related W P v v' -> related W' P v v') /\
  (forall η Δ env env', related_env W η Δ env env' -> related_env W' η Δ env env') /\
  (forall ρ env env' bindings bindings' Ps,
     related_rec W ρ env env' bindings bindings' Ps ->
     related_rec W' ρ env env' bindings bindings' Ps).
Proof.
  intros later; apply related_all; intros; econstructor;
    solve [eauto 2 using marks_later, means_later, scoped_later].
Qed.

Lemma related_later W W' P v v' : extends W W' -> related W P v v' -> related W' P v v'.
Proof. intros later; apply (related_grows _ _ later). Qed.

Lemma related_env_later W W' η Δ env env' :
  extends W W' -> related_env W η Δ env env' -> related_env W' η Δ env env'.
Proof. intros later; apply (related_grows _ _ later). Qed.

(** Under related environments every derivation is well formed, as the cast lemmas ask. *)
Lemma related_env_wf W η Δ env env' : related_env W η Δ env env' -> Forall wf Δ.
Proof. induction 1; auto. Qed.

(** Only the shapes of [Δ] matter, so environments stay related under a new seal. *)
Lemma related_env_shapes W η Δ env env' :
  related_env W η Δ env env' ->
  forall θ Γ, shapes η Δ = shapes θ Γ -> Forall wf Γ -> related_env W θ Γ env env'.
Proof.
  induction 1; intros θ [ | d Γ]; inversion 1; inversion 1; constructor; auto; congruence.
Qed.

Lemma related_env_seal W a R η Δ env env' :
  related_env W η Δ env env' -> related_env W (with_seal a R η) (map shift_deriv Δ) env env'.
Proof.
  intros envs; pose proof (related_env_wf _ _ _ _ _ envs).
  eapply related_env_shapes; eauto using wf_map_shift, eq_sym, shapes_shift.
Qed.

(** The case of a variable. *)
Lemma related_lookup W η Δ env env' x c :
  related_env W η Δ env env' -> nth_error Δ x = Some c ->
  exists v v', nth_error env x = Some v /\ nth_error env' x = Some v' /\
               related W (shape_of η c) v v'.
Proof.
  intros envs; revert x; induction envs; intros [ | x] found; simpl in *; try discriminate; auto.
  injection found as <-; eauto.
Qed.

(** A wrapper prints as what it wraps does, since both have one kind of type. *)
Definition prints_as (P : shape) (v : value) : Prop :=
  match P with
  | SBin FFun _ _ => observe v = OFunction
  | SUn FForall _ => observe v = OForall
  | SUn FList _ => True
  | SUn f _ => observe v = OCells f
  | _ => True
  end.

Lemma related_prints_as W P v v' : related W P v v' -> prints_as P v /\ prints_as P v'.
Proof. induction 1; simpl in *; try tauto; destruct f; easy. Qed.

(** Related values print alike, unless the right alone has a seal. *)
Lemma related_observe W P v v' :
  related W P v v' -> extra_tags is_plain P -> observe v = observe v'.
Proof.
  intros values; induction values; simpl; intros plain.
  all: try solve [intuition congruence].
  all: try solve [destruct (related_prints_as _ _ _ _ values); try destruct f; easy].
  - destruct g; simpl in *; subst; auto using ground_same.
  - destruct g; simpl in *; tauto.
Qed.

(** A value that holds no function, no cell, nothing polymorphic and nothing sealed. *)
Fixpoint is_data (v : value) : Prop :=
  match v with
  | VConst _ | VNil => True
  | VTagged (Plain _) v | VInl v | VInr v => is_data v
  | VPair v w | VCons v w => is_data v /\ is_data w
  | _ => False
  end.

(** Where both sides have the same tags, such values are equal. *)
Lemma related_data W P v v' :
  related W P v v' -> extra_tags (fun _ => False) P -> is_data v -> is_data v' -> v = v'.
Proof.
  induction 1; simpl in *; try solve [intuition congruence].
  destruct g; simpl in *; subst; intuition (f_equal; auto using ground_same).
Qed.

(** * Stores *)

Definition related_blocks (W : world) (P : shape) (s s' : store) (a : positive) : Prop :=
  exists b b', block_at s a = Some b /\ block_at s' a = Some b' /\
               forall i, related W P (item b i) (item b' i).

Definition related_stores (W : world) (s s' : store) : Prop :=
  fresh s = fresh s' /\
  (forall a e, W a = Some e -> (a < fresh s)%positive) /\
  (forall a P, W a = Some (ForCells P) -> related_blocks W P s s' a).

(** Programs start in related stores. *)
Lemma related_empty_stores : related_stores empty_world empty_store empty_store.
Proof. repeat split; discriminate. Qed.

(** No world has the next address, nor any after it. *)
Lemma add_fresh W s s' e :
  related_stores W s s' ->
  extends W (add_entry W (fresh s) e) /\
  forall a e', add_entry W (fresh s) e a = Some e' -> (a < Pos.succ (fresh s))%positive.
Proof.
  intros (_ & old & _); unfold add_entry; split; intros a e'; destruct Pos.eq_dec as [-> | ].
  all: eauto using Pos.lt_succ_diag_r, Pos.lt_lt_succ.
  intros []%old%Pos.lt_irrefl.
Qed.

(** Allocating related values gives related stores, in a world with one more address. *)
Lemma related_add_block W s s' P v v' :
  related_stores W s s' -> related W P v v' ->
  exists W', extends W W' /\ W' (fresh s) = Some (ForCells P) /\
             related_stores W' (add_block s v) (add_block s' v').
Proof.
  intros stores values; destruct (add_fresh _ _ _ (ForCells P) stores) as [later bounded].
  destruct stores as (same & _ & cells).
  eexists; repeat split; [exact later | apply add_entry_here | simpl; congruence | assumption | ].
  intros a Q known; unfold add_entry in known; unfold related_blocks, block_at; simpl.
  rewrite <- same; destruct Pos.eq_dec as [-> | other].
  - injection known as <-; rewrite !PositiveMap.gss.
    do 2 eexists; repeat split; intros i; unfold item; simpl; rewrite PositiveMap.gempty.
    eauto using related_later.
  - destruct (cells _ _ known) as (b & b' & ? & ? & ?); rewrite !PositiveMap.gso by auto.
    exists b, b'; eauto 6 using related_later.
Qed.

(** So does making a seal, whose representations may have any shape. *)
Lemma related_add_seal W s s' R :
  related_stores W s s' ->
  exists W', extends W W' /\ W' (fresh s) = Some (ForSeal R) /\
             related_stores W' (add_seal s) (add_seal s').
Proof.
  intros stores; destruct (add_fresh _ _ _ (ForSeal R) stores) as [later bounded].
  destruct stores as (same & _ & cells).
  eexists; repeat split; [exact later | apply add_entry_here | simpl; congruence | assumption | ].
  intros a Q known; unfold add_entry in known; destruct Pos.eq_dec; [discriminate | ].
  destruct (cells _ _ known) as (b & b' & ? & ? & ?); exists b, b'; eauto 6 using related_later.
Qed.

(** Writing related values keeps the stores related. *)
Lemma related_set_item W s s' a P b b' i v v' :
  related_stores W s s' -> W a = Some (ForCells P) -> related W P v v' ->
  (forall j, related W P (item b j) (item b' j)) ->
  related_stores W (set_block s a (set_item b i v)) (set_block s' a (set_item b' i v')).
Proof.
  intros (same & bounded & cells) here values items; repeat split; [assumption .. | ].
  intros a0 Q known; unfold related_blocks, block_at; simpl.
  destruct (Pos.eq_dec a0 a) as [-> | other].
  - rewrite here in known; injection known as <-; rewrite !PositiveMap.gss.
    do 2 eexists; repeat split; intros j; unfold item; simpl.
    destruct (Pos.eq_dec j i) as [-> | ].
    + rewrite !PositiveMap.gss; assumption.
    + rewrite !PositiveMap.gso by assumption; apply items.
  - rewrite !PositiveMap.gso by assumption; apply (cells _ _ known).
Qed.

End Relation.
