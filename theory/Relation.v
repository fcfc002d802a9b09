(** When a value on the left is related to one on the right. The relation is indexed by the two
    types and not by a derivation, so [≡] needs no proof at all. *)

From Coq Require Import FMapPositive.
From Gradcheck Require Import Types Thinness Syntax Values Precision.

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

(** * Worlds *)

(** Both sides allocate in the same order, so related cells have one address. A world gives each
    address its two types, and only grows. *)
Definition world := positive -> option (ty * ty).

Definition empty_world : world := fun _ => None.

Definition extends (W W' : world) : Prop := forall a types, W a = Some types -> W' a = Some types.

Lemma extends_refl W : extends W W.
Proof. unfold extends; auto. Qed.

Lemma extends_trans W W' W'' : extends W W' -> extends W' W'' -> extends W W''.
Proof. unfold extends; auto. Qed.

Section Relation.
Context {signature : Signature}.

(** * Values *)

(** Closures are related by the syntactic rules. A wrapper may be on either side alone. *)
Inductive related (W : world) : ty -> ty -> value -> value -> Prop :=
| related_const b k : base_of k = b -> related W (TBase b) (TBase b) (VConst k) (VConst k)
| related_tagged g v v' :
    related W (ground g) (ground g) v v' -> related W TDyn TDyn (VTagged g v) (VTagged g v')
| related_tagged_right A g v v' :
    related W A (ground g) v v' -> related W A TDyn v (VTagged g v')
| related_pair A B A' B' v w v' w' :
    related W A A' v v' -> related W B B' w w' ->
    related W (TPair A B) (TPair A' B') (VPair v w) (VPair v' w')
| related_inl A B A' B' v v' :
    related W A A' v v' -> related W (TSum A B) (TSum A' B') (VInl v) (VInl v')
| related_inr A B A' B' v v' :
    related W B B' v v' -> related W (TSum A B) (TSum A' B') (VInr v) (VInr v')
| related_nil A A' : related W (TList A) (TList A') VNil VNil
| related_cons A A' v w v' w' :
    related W A A' v v' -> related W (TList A) (TList A') w w' ->
    related W (TList A) (TList A') (VCons v w) (VCons v' w')
| related_closure Δ env env' M M' c d :
    related_env W Δ env env' -> wf c -> precise (c :: Δ) M M' d ->
    related W (TFun (source c) (source d)) (TFun (target c) (target d))
      (VClosure env M) (VClosure env' M')
| related_rec_closure Δ env env' cs bindings bindings' M M' c d :
    related_env W Δ env env' -> precise_bindings (rev cs ++ Δ) bindings bindings' cs ->
    wf c -> precise (c :: rev cs ++ Δ) M M' d ->
    related W (TFun (source c) (source d)) (TFun (target c) (target d))
      (VRecClosure env bindings M) (VRecClosure env' bindings' M')
| related_fun_cast_left way c d A' B' f f' :
    fits_left c A' -> fits_left d B' ->
    related W (TFun (input way c) (input way d)) (TFun A' B') f f' ->
    related W (TFun (output way c) (output way d)) (TFun A' B') (VFunCast way c d f) f'
| related_fun_cast_right way c d A B f f' :
    fits_right A c -> fits_right B d ->
    related W (TFun A B) (TFun (input way c) (input way d)) f f' ->
    related W (TFun A B) (TFun (output way c) (output way d)) f (VFunCast way c d f')
| related_cells f A A' a size :
    f <> FList -> W a = Some (A, A') ->
    related W (TUn f A) (TUn f A') (VCells f a size) (VCells f a size)
| related_cells_cast_left f way c A' r r' :
    f <> FList -> fits_left c A' ->
    related W (TUn f (input way c)) (TUn f A') r r' ->
    related W (TUn f (output way c)) (TUn f A') (VCellsCast f way c r) r'
| related_cells_cast_right f way c A r r' :
    f <> FList -> fits_right A c ->
    related W (TUn f A) (TUn f (input way c)) r r' ->
    related W (TUn f A) (TUn f (output way c)) r (VCellsCast f way c r')

with related_env (W : world) : list deriv -> list value -> list value -> Prop :=
| related_env_nil : related_env W [] [] []
| related_env_cons c Δ v v' env env' :
    wf c -> related W (source c) (target c) v v' -> related_env W Δ env env' ->
    related_env W (c :: Δ) (v :: env) (v' :: env').

Scheme related_mutual := Minimality for related Sort Prop
  with related_env_mutual := Minimality for related_env Sort Prop.
Combined Scheme related_both from related_mutual, related_env_mutual.

(** What is related stays so after an allocation. *)
Lemma related_grows W W' :
  extends W W' ->
  (forall A B v v', related W A B v v' -> related W' A B v v') /\
  (forall Δ env env', related_env W Δ env env' -> related_env W' Δ env env').
Proof. intros later; apply related_both; intros; econstructor; solve [eauto]. Qed.

Lemma related_later W W' A B v v' : extends W W' -> related W A B v v' -> related W' A B v v'.
Proof. intros later; apply (related_grows _ _ later). Qed.

Lemma related_env_later W W' Δ env env' :
  extends W W' -> related_env W Δ env env' -> related_env W' Δ env env'.
Proof. intros later; apply (related_grows _ _ later). Qed.

(** Under related environments every derivation is well formed, as the cast lemmas ask. *)
Lemma related_env_wf W Δ env env' : related_env W Δ env env' -> Forall wf Δ.
Proof. induction 1; auto. Qed.

(** The case of a variable. *)
Lemma related_lookup W Δ env env' x c :
  related_env W Δ env env' -> nth_error Δ x = Some c ->
  exists v v', nth_error env x = Some v /\ nth_error env' x = Some v' /\
               related W (source c) (target c) v v'.
Proof.
  intros envs; revert x; induction envs; intros [ | x] found; simpl in *; try discriminate; auto.
  injection found as <-; eauto.
Qed.

(** A wrapper prints as what it wraps does, since both have one kind of type. *)
Definition prints_as (A : ty) (v : value) : Prop :=
  match A with
  | TFun _ _ => observe v = OFunction
  | TUn f _ => f <> FList -> observe v = OCells f
  | _ => True
  end.

(** Related values print alike: they are equal but for tags, functions and cells. *)
Lemma related_observe W A B v v' : related W A B v v' -> observe v = observe v' /\ prints_as A v.
Proof. induction 1; simpl in *; intuition congruence. Qed.

(** A value that holds no function and no cell. *)
Fixpoint is_data (v : value) : Prop :=
  match v with
  | VConst _ | VNil => True
  | VTagged _ v | VInl v | VInr v => is_data v
  | VPair v w | VCons v w => is_data v /\ is_data w
  | _ => False
  end.

(** At one type, such values are equal, tags included. *)
Lemma related_data W A B v v' : related W A B v v' -> A = B -> is_data v -> is_data v' -> v = v'.
Proof.
  induction 1; simpl; inversion 1; subst; try solve [intuition congruence].
  match goal with inner : related _ TDyn (ground ?g) _ _ |- _ => destruct g; inversion inner end.
Qed.

(** * Stores *)

Definition related_stores (W : world) (s s' : store) : Prop :=
  fresh s = fresh s' /\
  forall a A B, W a = Some (A, B) ->
    (a < fresh s)%positive /\
    exists b b', block_at s a = Some b /\ block_at s' a = Some b' /\
                 forall i, related W A B (item b i) (item b' i).

(** Programs start in related stores. *)
Lemma related_empty_stores : related_stores empty_world empty_store empty_store.
Proof. split; [reflexivity | discriminate]. Qed.

(** Allocating related values gives related stores, in a world with one more address. *)
Lemma related_add_block W s s' A B v v' :
  related_stores W s s' -> related W A B v v' ->
  exists W', extends W W' /\ W' (fresh s) = Some (A, B) /\
             related_stores W' (add_block s v) (add_block s' v').
Proof.
  intros [same cells] values.
  set (W' := fun a => if Pos.eq_dec a (fresh s) then Some (A, B) else W a).
  assert (later : extends W W').
  { intros a [A0 B0] known; unfold W'; destruct Pos.eq_dec as [-> | ]; [ | assumption].
    destruct (Pos.lt_irrefl (fresh s)); eapply cells, known. }
  exists W'; split; [assumption | split].
  { unfold W'; destruct Pos.eq_dec; congruence. }
  split; [simpl; congruence | ].
  intros a A0 B0 known; unfold W' in known; unfold block_at; simpl; rewrite <- same.
  destruct Pos.eq_dec as [-> | other].
  - injection known as <- <-; rewrite !PositiveMap.gss; split; [apply Pos.lt_succ_diag_r | ].
    do 2 eexists; repeat split; intros i; unfold item; simpl; rewrite PositiveMap.gempty.
    eauto using related_later.
  - destruct (cells _ _ _ known) as (old & b & b' & ? & ? & ?); rewrite !PositiveMap.gso by auto.
    split; [apply Pos.lt_lt_succ, old | exists b, b'; eauto 6 using related_later].
Qed.

(** Writing related values keeps the stores related. *)
Lemma related_set_item W s s' a A B b b' i v v' :
  related_stores W s s' -> W a = Some (A, B) -> related W A B v v' ->
  (forall j, related W A B (item b j) (item b' j)) ->
  related_stores W (set_block s a (set_item b i v)) (set_block s' a (set_item b' i v')).
Proof.
  intros [same cells] here values items; split; [assumption | ].
  intros a0 A0 B0 known; destruct (cells _ _ _ known) as [old contents]; split; [assumption | ].
  unfold block_at; simpl; destruct (Pos.eq_dec a0 a) as [-> | other].
  - rewrite here in known; injection known as <- <-; rewrite !PositiveMap.gss.
    do 2 eexists; repeat split; intros j; unfold item; simpl.
    destruct (Pos.eq_dec j i) as [-> | ].
    + rewrite !PositiveMap.gss; assumption.
    + rewrite !PositiveMap.gso by assumption; apply items.
  - rewrite !PositiveMap.gso by assumption; assumption.
Qed.

End Relation.
