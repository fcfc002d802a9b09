(** Casts: the paper's figure 3, by recursion on the derivation as it is written. A cast calls no
    function and touches no cell, so it needs neither fuel nor the store. *)

From Gradcheck Require Import Types Syntax Values.

Section Casts.
Context {signature : Signature}.

(** Leaving [?] takes a step at the types whose casts are lazy wrappers, and at a seal. *)
Definition untag_steps (g : mark) : N :=
  match g with
  | Plain (GBin FFun | GUn FRef | GUn FArray | GUn FForall) | Sealed _ => 1
  | _ => 0
  end.

Definition untag (g : mark) (v : value) : outcome value :=
  match v with
  | VTagged h v => if mark_eq_dec g h then Returns v (untag_steps g) else fail
  | _ => Stuck
  end.

(** The second component goes first. *)
Definition cast_pair (first second : value -> outcome value) (v : value) : outcome value :=
  match v with
  | VPair v w => do w' <- second w; do v' <- first v; ret (VPair v' w')
  | _ => Stuck
  end.

Definition cast_sum (on_left on_right : value -> outcome value) (v : value) : outcome value :=
  match v with
  | VInl v => do v' <- on_left v; ret (VInl v')
  | VInr v => do v' <- on_right v; ret (VInr v')
  | _ => Stuck
  end.

(** The elements go first to last. *)
Fixpoint cast_list (element : value -> outcome value) (v : value) : outcome value :=
  match v with
  | VNil => ret VNil
  | VCons v w => do v' <- element v; do w' <- cast_list element w; ret (VCons v' w')
  | _ => Stuck
  end.

Fixpoint cast (ρ : seals) (way : direction) (c : deriv) (v : value) : outcome value :=
  match c, way with
  | DRefl _, _ => ret v
  | DInj g, Upward => ret (VTagged (mark_of ρ g) v)
  | DInj g, Downward => untag (mark_of ρ g) v
  | DComp c d, Upward => bind (cast ρ way c v) (cast ρ way d)
  | DComp c d, Downward => bind (cast ρ way d v) (cast ρ way c)
  | DList c, _ => cast_list (cast ρ way c) v
  | DForall c, _ => ret (VForallCast ρ way c v)
  | DUn f c, _ => ret (VCellsCast f ρ way c v)
  | DFun c d, _ => ret (VFunCast ρ way c d v)
  | DPair c d, _ => cast_pair (cast ρ way c) (cast ρ way d) v
  | DSum c d, _ => cast_sum (cast ρ way c) (cast ρ way d) v
  end.

End Casts.
