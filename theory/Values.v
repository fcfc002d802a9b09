(** What a run yields: values, the store, and outcomes that count the paper's steps. *)

From Coq Require Import FMapPositive.
From Gradcheck Require Import Types Syntax.

(** * Outcomes *)

Inductive outcome (A : Type) :=
| Returns (a : A) (steps : N)
| Fails (steps : N) (* ℧ *)
| OutOfFuel
| Stuck.            (* an operation met a value of the wrong shape *)

Arguments Returns {A}.
Arguments Fails {A}.
Arguments OutOfFuel {A}.
Arguments Stuck {A}.

Definition ret {A} (a : A) : outcome A := Returns a 0.
Definition fail {A} : outcome A := Fails 0.

(** The outcome [m], after [n] more steps. *)
Definition after {A} (n : N) (m : outcome A) : outcome A :=
  match m with
  | Returns a steps => Returns a (n + steps)
  | Fails steps => Fails (n + steps)
  | OutOfFuel => OutOfFuel
  | Stuck => Stuck
  end.

(** The outcome [m], with its steps not counted. *)
Definition uncounted {A} (m : outcome A) : outcome A :=
  match m with
  | Returns a _ => ret a
  | Fails _ => fail
  | OutOfFuel => OutOfFuel
  | Stuck => Stuck
  end.

Definition bind {A B} (m : outcome A) (k : A -> outcome B) : outcome B :=
  match m with
  | Returns a steps => after steps (k a)
  | Fails steps => Fails steps
  | OutOfFuel => OutOfFuel
  | Stuck => Stuck
  end.

Notation "'do' x <- m ; k" := (bind m (fun x => k))
  (at level 200, x pattern, m at level 100, k at level 200).

(** * Values *)

Inductive direction := Upward | Downward.

Definition opposite (way : direction) : direction :=
  match way with Upward => Downward | Downward => Upward end.

(** A seal is a number that no other seal and no cell has. Whatever runs under type binders has
    the list of their seals, whose head is for index 0. *)
Definition seals := list positive.

(** A tag as a value carries it: that of a type variable is its seal. *)
Inductive mark := Plain (g : tag) | Sealed (a : positive).

Definition mark_eq_dec (g h : mark) : {g = h} + {g <> h}.
Proof. decide equality; auto using tag_eq_dec, Pos.eq_dec. Defined.

(** No program has an unbound type variable, but one would be a ground type with no values. *)
Fixpoint seal_of (ρ : seals) (x : nat) : mark :=
  match ρ, x with
  | [], _ => Plain (GVar x)
  | a :: _, 0 => Sealed a
  | _ :: ρ, S x => seal_of ρ x
  end.

Definition mark_of (ρ : seals) (g : tag) : mark :=
  match g with GVar x => seal_of ρ x | _ => Plain g end.

Section Values.
Context {signature : Signature}.

(** A recursive closure's [env] lacks the variables of its [let rec], whose [bindings] it keeps
    instead, so that no value is cyclic. Its [outer] seals are those at the [let rec], to which
    [ρ] adds those of the [/\]s in its own binding. A reference is an array of one cell. A value of
    type X is its representation. *)
Inductive value :=
| VConst (k : constant)
| VTagged (g : mark) (v : value)
| VPair (v w : value)
| VInl (v : value)
| VInr (v : value)
| VNil
| VCons (v w : value)
| VClosure (ρ : seals) (env : list value) (body : term)
| VRecClosure (outer : seals) (env : list value) (bindings : list (ty * term))
    (ρ : seals) (body : term)
| VFunCast (ρ : seals) (way : direction) (c d : deriv) (f : value)
| VCells (f : former1) (address : positive) (size : Z)
| VCellsCast (f : former1) (ρ : seals) (way : direction) (c : deriv) (r : value)
| VTypeClosure (ρ : seals) (env : list value) (body : term)
| VRecTypeClosure (outer : seals) (env : list value) (bindings : list (ty * term))
    (ρ : seals) (body : term)
| VForallCast (ρ : seals) (way : direction) (c : deriv) (f : value).

(** What a value prints as: it has no tags, and shows only the kind of a function, of cells, of a
    polymorphic value or of a sealed one. *)
Inductive observation :=
| OConst (k : constant)
| OPair (a b : observation)
| OInl (a : observation)
| OInr (a : observation)
| ONil
| OCons (a b : observation)
| OFunction
| OCells (f : former1)
| OForall
| OSealed.

Fixpoint observe (v : value) : observation :=
  match v with
  | VConst k => OConst k
  | VTagged (Plain _) v => observe v
  | VTagged (Sealed _) _ => OSealed
  | VPair v w => OPair (observe v) (observe w)
  | VInl v => OInl (observe v)
  | VInr v => OInr (observe v)
  | VNil => ONil
  | VCons v w => OCons (observe v) (observe w)
  | VClosure _ _ _ | VRecClosure _ _ _ _ _ | VFunCast _ _ _ _ _ => OFunction
  | VCells f _ _ | VCellsCast f _ _ _ _ => OCells f
  | VTypeClosure _ _ _ | VRecTypeClosure _ _ _ _ _ | VForallCast _ _ _ _ => OForall
  end.

(** * The store *)

(** The cells at one address: each holds [initial] until it is written. *)
Record block := { initial : value; written : PositiveMap.t value }.

Definition key (index : Z) : positive := Z.to_pos (index + 1).

Definition item (b : block) (i : positive) : value :=
  match PositiveMap.find i (written b) with Some v => v | None => initial b end.

Definition set_item (b : block) (i : positive) (v : value) : block :=
  {| initial := initial b; written := PositiveMap.add i v (written b) |}.

Record store := { fresh : positive; blocks : PositiveMap.t block }.

Definition empty_store : store := {| fresh := 1; blocks := PositiveMap.empty block |}.

Definition block_at (s : store) (a : positive) : option block := PositiveMap.find a (blocks s).

Definition set_block (s : store) (a : positive) (b : block) : store :=
  {| fresh := fresh s; blocks := PositiveMap.add a b (blocks s) |}.

(** The store with new cells at the address [fresh s], each holding [v]. *)
Definition add_block (s : store) (v : value) : store :=
  {| fresh := Pos.succ (fresh s);
     blocks := PositiveMap.add (fresh s) (Build_block v (PositiveMap.empty value)) (blocks s) |}.

(** The store once [fresh s] has been taken for a seal. *)
Definition add_seal (s : store) : store := {| fresh := Pos.succ (fresh s); blocks := blocks s |}.

End Values.
