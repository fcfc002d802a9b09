(** The interpreter of docs/reference/semantics.md: call by value, left to right.

    Fuel bounds how deeply entries into closures nest, and nothing else uses any. It is not the
    paper's count of steps, which the outcome carries. *)

From Gradcheck Require Import Types Syntax.
From Gradcheck Require Export Values Casts.

Section Eval.
Context {signature : Signature} {operations : Operations}.

(** What evaluating a term yields: a value, and the store after it. *)
Definition result := outcome (value * store).

Definition with_store (m : outcome value) (s : store) : result := do v <- m; ret (v, s).

(** * Cells *)

Definition allocate (f : former1) (size : Z) (v : value) (s : store) : result :=
  if (size <? 0)%Z then fail else ret (VCells f (fresh s) size, add_block s v).

Definition in_bounds (index size : Z) : bool := (0 <=? index)%Z && (index <? size)%Z.

(** The bounds, then one step at the cell, then the wrappers from the inside out. *)
Fixpoint fetch (r : value) (index : Z) (s : store) : result :=
  match r with
  | VCells _ a size =>
      match block_at s a with
      | Some b => if in_bounds index size then Returns (item b (key index), s) 1 else fail
      | None => Stuck
      end
  | VCellsCast _ ρ way c r => do (v, s) <- fetch r index s; with_store (cast ρ way c v) s
  | _ => Stuck
  end.

(** The wrappers from the outside in, and then the bounds. *)
Fixpoint assign (r : value) (index : Z) (v : value) (s : store) : result :=
  match r with
  | VCells _ a size =>
      match block_at s a with
      | Some b =>
          if in_bounds index size
          then ret (VConst CUnit, set_block s a (set_item b (key index) v))
          else fail
      | None => Stuck
      end
  | VCellsCast _ ρ way c r => do v <- cast ρ (opposite way) c v; assign r index v s
  | _ => Stuck
  end.

Fixpoint measure (r : value) (s : store) : result :=
  match r with
  | VCells _ _ size => ret (VConst (CNat size), s)
  | VCellsCast _ _ _ _ r => measure r s
  | _ => Stuck
  end.

(** * Recursion *)

(** One binding of a [let rec]: a recursive closure, under its casts. What is under a [/\] is bound
    in the same way, at each instantiation. *)
Fixpoint bind_one outer env bindings (ρ : seals) (M : term) : outcome value :=
  match M with
  | Fun _ body => ret (VRecClosure outer env bindings ρ body)
  | TypeFun body => ret (VRecTypeClosure outer env bindings ρ body)
  | Up c M => bind (bind_one outer env bindings ρ M) (cast ρ Upward c)
  | Dn c M => bind (bind_one outer env bindings ρ M) (cast ρ Downward c)
  | _ => Stuck
  end.

(** Pushes the values of the bindings [rest] on [inner], in binding order. *)
Fixpoint bind_each ρ env bindings (rest : list (ty * term)) (inner : list value) :=
  match rest with
  | [] => ret inner
  | (_, M) :: rest =>
      do v <- bind_one ρ env bindings ρ M; bind_each ρ env bindings rest (v :: inner)
  end.

(** The environment inside a [let rec]. Its casts may take steps, and may fail. *)
Definition bind_all ρ (env : list value) (bindings : list (ty * term)) : outcome (list value) :=
  bind_each ρ env bindings bindings env.

(** * Terms *)

Definition primitive (o : operator) (operands : list constant) (s : store) : result :=
  match operate o operands with Some k => ret (VConst k, s) | None => fail end.

Definition has_tag (g h : mark) : value := VConst (CBool (if mark_eq_dec g h then true else false)).

Section Open.

(** How to run the body of a closure. *)
Variable enter : seals -> list value -> term -> store -> result.

(** A recursive closure builds its environment again. That gives the values that the [let rec]
    gave, and the steps of its casts were counted there. Entering is then one step. *)
Fixpoint call (f v : value) (s : store) : result :=
  match f with
  | VClosure ρ env body => enter ρ (v :: env) body s
  | VRecClosure outer env bindings ρ body =>
      do env <- uncounted (bind_all outer env bindings); after 1 (enter ρ (v :: env) body s)
  | VFunCast ρ way c d f =>
      do v <- cast ρ (opposite way) c v; do (w, s) <- call f v s; with_store (cast ρ way d w) s
  | _ => Stuck
  end.

(** Instantiating with the seal [a] takes no step. A wrapper passes the seal in. *)
Fixpoint instantiate (f : value) (a : positive) (s : store) : result :=
  match f with
  | VTypeClosure ρ env body => enter (a :: ρ) env body s
  | VRecTypeClosure outer env bindings ρ body =>
      with_store (bind_one outer env bindings (a :: ρ) body) s
  | VForallCast ρ way c f => do (v, s) <- instantiate f a s; with_store (cast (a :: ρ) way c v) s
  | _ => Stuck
  end.

Fixpoint eval_with (ρ : seals) (env : list value) (M : term) (s : store) : result :=
  match M with
  | Var x => match nth_error env x with Some v => ret (v, s) | None => Stuck end
  | Const k => ret (VConst k, s)
  | Err _ => fail
  | Fun _ body => ret (VClosure ρ env body, s)
  | App M N => do (f, s) <- eval_with ρ env M s; do (v, s) <- eval_with ρ env N s; call f v s
  | Pair M N =>
      do (v, s) <- eval_with ρ env M s; do (w, s) <- eval_with ρ env N s; ret (VPair v w, s)
  | Split M N =>
      do (p, s) <- eval_with ρ env M s;
      match p with VPair v w => eval_with ρ (w :: v :: env) N s | _ => Stuck end
  | Let M N => do (v, s) <- eval_with ρ env M s; eval_with ρ (v :: env) N s
  | LetRec bindings N => do env <- bind_all ρ env bindings; eval_with ρ env N s
  | If M N N' =>
      do (v, s) <- eval_with ρ env M s;
      match v with
      | VConst (CBool true) => eval_with ρ env N s
      | VConst (CBool false) => eval_with ρ env N' s
      | _ => Stuck
      end
  | Unary o M =>
      do (v, s) <- eval_with ρ env M s;
      match v with VConst k => primitive o [k] s | _ => Stuck end
  | Binary o M N =>
      do (v, s) <- eval_with ρ env M s;
      do (w, s) <- eval_with ρ env N s;
      match v, w with VConst k, VConst l => primitive o [k; l] s | _, _ => Stuck end
  | Is g M =>
      do (v, s) <- eval_with ρ env M s;
      match v with VTagged h _ => ret (has_tag (mark_of ρ g) h, s) | _ => Stuck end
  | Inl M => do (v, s) <- eval_with ρ env M s; ret (VInl v, s)
  | Inr M => do (v, s) <- eval_with ρ env M s; ret (VInr v, s)
  | MatchSum M N N' =>
      do (v, s) <- eval_with ρ env M s;
      match v with
      | VInl v => eval_with ρ (v :: env) N s
      | VInr v => eval_with ρ (v :: env) N' s
      | _ => Stuck
      end
  | Nil => ret (VNil, s)
  | Cons M N =>
      do (v, s) <- eval_with ρ env M s; do (w, s) <- eval_with ρ env N s; ret (VCons v w, s)
  | MatchList M N N' =>
      do (v, s) <- eval_with ρ env M s;
      match v with
      | VNil => eval_with ρ env N s
      | VCons v w => eval_with ρ (w :: v :: env) N' s
      | _ => Stuck
      end
  | Ref M => do (v, s) <- eval_with ρ env M s; allocate FRef 1 v s
  | Read M => do (r, s) <- eval_with ρ env M s; fetch r 0 s
  | Write M N =>
      do (r, s) <- eval_with ρ env M s; do (v, s) <- eval_with ρ env N s; assign r 0 v s
  | Array M N =>
      do (n, s) <- eval_with ρ env M s;
      do (v, s) <- eval_with ρ env N s;
      match n with VConst (CNat n) => allocate FArray n v s | _ => Stuck end
  | Index M J =>
      do (r, s) <- eval_with ρ env M s;
      do (i, s) <- eval_with ρ env J s;
      match i with VConst (CNat i) => fetch r i s | _ => Stuck end
  | Store M J N =>
      do (r, s) <- eval_with ρ env M s;
      do (i, s) <- eval_with ρ env J s;
      do (v, s) <- eval_with ρ env N s;
      match i with VConst (CNat i) => assign r i v s | _ => Stuck end
  | Length M => do (r, s) <- eval_with ρ env M s; measure r s
  | Up c M => do (v, s) <- eval_with ρ env M s; with_store (cast ρ Upward c v) s
  | Dn c M => do (v, s) <- eval_with ρ env M s; with_store (cast ρ Downward c v) s
  | TypeFun body => ret (VTypeClosure ρ env body, s)
  | Inst M _ => do (f, s) <- eval_with ρ env M s; instantiate f (fresh s) (add_seal s)
  | LetInst M _ N =>
      do (f, s) <- eval_with ρ env M s;
      do (v, s') <- instantiate f (fresh s) (add_seal s);
      eval_with (fresh s :: ρ) (v :: env) N s'
  | Hide _ M => eval_with (fresh s :: ρ) env M (add_seal s)
  | Seal _ M | Unseal _ M => eval_with ρ env M s
  end.

End Open.

(** Entering a closure uses one unit of fuel. *)
Fixpoint enter (fuel : nat) (ρ : seals) (env : list value) (body : term) (s : store) : result :=
  match fuel with
  | O => OutOfFuel
  | S fuel => eval_with (enter fuel) ρ env body s
  end.

Definition eval (fuel : nat) : seals -> list value -> term -> store -> result :=
  eval_with (enter fuel).

(** A closed program, from the empty store. *)
Definition run (fuel : nat) (M : term) : outcome value :=
  do (v, _) <- eval fuel [] [] M empty_store; ret v.

End Eval.

(** * What graduality says of two runs *)

(** The left is ℧, or both run out of fuel, or both return values that print alike. In
    particular, neither is stuck unless the left is ℧. *)
Definition refines {signature : Signature} (m n : outcome value) : Prop :=
  match m, n with
  | Fails _, _ => True
  | OutOfFuel, OutOfFuel => True
  | Returns v _, Returns w _ => observe v = observe w
  | _, _ => False
  end.
