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

Section Values.
Context {signature : Signature}.

(** A recursive closure's [env] lacks the variables of its [let rec], whose [bindings] it keeps
    instead, so that no value is cyclic. A reference is an array of one cell. *)
Inductive value :=
| VConst (k : constant)
| VTagged (g : tag) (v : value)
| VPair (v w : value)
| VInl (v : value)
| VInr (v : value)
| VNil
| VCons (v w : value)
| VClosure (env : list value) (body : term)
| VRecClosure (env : list value) (bindings : list (ty * term)) (body : term)
| VFunCast (way : direction) (c d : deriv) (f : value)
| VCells (f : former1) (address : positive) (size : Z)
| VCellsCast (f : former1) (way : direction) (c : deriv) (r : value).

(** What a value prints as: it has no tags, and shows only the kind of a function or of cells. *)
Inductive observation :=
| OConst (k : constant)
| OPair (a b : observation)
| OInl (a : observation)
| OInr (a : observation)
| ONil
| OCons (a b : observation)
| OFunction
| OCells (f : former1).

Fixpoint observe (v : value) : observation :=
  match v with
  | VConst k => OConst k
  | VTagged _ v => observe v
  | VPair v w => OPair (observe v) (observe w)
  | VInl v => OInl (observe v)
  | VInr v => OInr (observe v)
  | VNil => ONil
  | VCons v w => OCons (observe v) (observe w)
  | VClosure _ _ | VRecClosure _ _ _ | VFunCast _ _ _ _ => OFunction
  | VCells f _ _ | VCellsCast f _ _ _ => OCells f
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

End Values.
