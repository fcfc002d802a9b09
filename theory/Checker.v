(** The checker: a function on proofs as proof files have them (docs/reference/proofs.md), which
    follows src/trusted/kernel/precision.c.

    Its work at a node depends only on the derivations and types written at that node and at its
    premises. It infers no types there: if the premises' derivations end in the types of the parts,
    then each rule's conditions make the conclusion's end in the types of the whole. *)

From Gradcheck Require Import Types Syntax Scope Rewrites Inference.

Inductive rule :=
| RVar | RConst | RFun | RApp | RPair | RSplit | RLet | RLetRec | RIf | RPrim
| RRef | RRead | RWrite | RArray | RIndex | RStore | RLength
| RInl | RInr | RNil | RCons | RMatchSum | RMatchList
| RTyFun | RInst | RLetInst | RHide | RSeal | RUnseal | RIs
| RErrBot | REquivTyPrec (steps : rewrites) | RUpL | RUpR | RDnL | RDnR.

(** A proof names no terms, no Θ and no Δ. Those come from the claim. *)
Inductive proof := By (r : rule) (c : deriv) (premises : list proof).

Definition conclusion (p : proof) : deriv := let (_, c, _) := p in c.

Section Checker.
Context {signature : Signature}.

(** What a premise must be about: a scope, and two terms. *)
Inductive goal := Goal (s : scope) (M N : term).

Notation "'require' a ; b" := (if a then b else None)
  (at level 200, a at level 100, right associativity).
Infix "==" := same_deriv (at level 39).

(** The goals of a [let rec], whose premises conclude with [given]: its bindings', then its body's. *)
Fixpoint rec_goals (s : scope) (c : deriv) (given : list deriv)
    (Ms Ns : list (ty * term)) (body : goal) : option (list goal) :=
  match given, Ms, Ns with
  | [d], [], [] => require c == d; Some [body]
  | d :: given, (A, M) :: Ms, (B, N) :: Ns =>
      require is_function M &&& is_function N &&& same_ty (source d) A &&& same_ty (target d) B;
      option_map (cons (Goal s M N)) (rec_goals s c given Ms Ns body)
  | _, _, _ => None
  end.

Definition is_seal (g : tag) : bool := match g with GVar _ => true | _ => false end.

Definition is_canonical (c : deriv) (A B : ty) : bool :=
  match between A B with Some d => c == d | None => false end.

(** The rules for type variables. Two representations are related by the canonical derivation. *)
Definition polymorphic (r : rule) (c : deriv) (given : list deriv) (s : scope) (M N : term)
    : option (list goal) :=
  match r with
  | RTyFun =>
      match M, N, given with
      | TypeFun M, TypeFun N, [d] => require c == DForall d; Some [Goal (with_type None s) M N]
      | _, _, _ => None
      end
  | RInst =>
      match M, N, given with
      | Inst M A, Inst N B, [DForall d] =>
          require between A B;
          require is_canonical d (source d) (target d) &&& keeps 0 (source d) (target d);
          require is_canonical c (open (source d) A) (open (target d) B);
          Some [Goal s M N]
      | _, _, _ => None
      end
  | RLetInst =>
      match M, N, given with
      | LetInst M A M', LetInst N B N', [DForall d; e] =>
          require e == shift_deriv c; require between A B;
          Some [Goal s M N; Goal (with_term d (with_type (between A B) s)) M' N']
      | _, _, _ => None
      end
  | RHide =>
      match M, N, given with
      | Hide A M, Hide B N, [e] =>
          require e == shift_deriv c; require between A B;
          Some [Goal (with_type (between A B) s) M N]
      | _, _, _ => None
      end
  | RSeal =>
      match M, N, given with
      | Seal x M, Seal y N, [d] =>
          require Nat.eqb x y &&& c == DRefl (TVar x);
          match find_type s x with Some e => require d == e; Some [Goal s M N] | None => None end
      | _, _, _ => None
      end
  | RUnseal =>
      match M, N, given with
      | Unseal x M, Unseal y N, [d] =>
          require Nat.eqb x y &&& d == DRefl (TVar x);
          match find_type s x with Some e => require c == e; Some [Goal s M N] | None => None end
      | _, _, _ => None
      end
  | RIs =>
      match M, N, given with
      | Is g M, Is h N, [d] =>
          require is_seal g; require tag_eq_dec g h;
          require d == DRefl TDyn &&& c == DRefl TBool; Some [Goal s M N]
      | _, _, _ => None
      end
  | _ => None
  end.

(** The rules that ask for the same form on both sides. *)
Definition congruence (r : rule) (c : deriv) (given : list deriv) (s : scope) (M N : term)
    : option (list goal) :=
  match r with
  | RVar =>
      match M, N, given with
      | Var x, Var y, [] =>
          require Nat.eqb x y;
          match find_term s x with Some d => require c == d; Some [] | _ => None end
      | _, _, _ => None
      end
  | RConst =>
      match M, N, given with
      | Const k, Const l, [] =>
          require constant_eq_dec k l; require c == DRefl (TBase (base_of k)); Some []
      | _, _, _ => None
      end
  | RFun =>
      match M, N, given, c with
      | Fun A M, Fun B N, [d], DFun e d' =>
          require d' == d &&& same_ty (source e) A &&& same_ty (target e) B;
          Some [Goal (with_term e s) M N]
      | _, _, _, _ => None
      end
  | RApp =>
      match M, N, given with
      | App M M', App N N', [d; e] => require d == DFun e c; Some [Goal s M N; Goal s M' N']
      | _, _, _ => None
      end
  | RPair =>
      match M, N, given with
      | Pair M M', Pair N N', [d; e] => require c == DPair d e; Some [Goal s M N; Goal s M' N']
      | _, _, _ => None
      end
  | RSplit =>
      match M, N, given with
      | Split M M', Split N N', [DPair d d'; e] =>
          require c == e; Some [Goal s M N; Goal (with_term d' (with_term d s)) M' N']
      | _, _, _ => None
      end
  | RLet =>
      match M, N, given with
      | Let M M', Let N N', [d; e] => require c == e; Some [Goal s M N; Goal (with_term d s) M' N']
      | _, _, _ => None
      end
  | RLetRec =>
      match M, N with
      | LetRec Ms M, LetRec Ns N =>
          let inner := with_terms (removelast given) s in
          rec_goals inner c given Ms Ns (Goal inner M N)
      | _, _ => None
      end
  | RIf =>
      match M, N, given with
      | If M M' M'', If N N' N'', [d; e; e'] =>
          require d == DRefl TBool &&& e == c &&& e' == c;
          Some [Goal s M N; Goal s M' N'; Goal s M'' N'']
      | _, _, _ => None
      end
  | RPrim =>
      match M, N, given with
      | Unary o M, Unary o' N, [d] =>
          require operator_eq_dec o o'; require negb (is_binary o);
          require d == DRefl (TBase (operand_type o)) &&& c == DRefl (TBase (result_type o));
          Some [Goal s M N]
      | Binary o M M', Binary o' N N', [d; e] =>
          require operator_eq_dec o o'; require is_binary o; require e == d;
          require d == DRefl (TBase (operand_type o)) &&& c == DRefl (TBase (result_type o));
          Some [Goal s M N; Goal s M' N']
      | Is g M, Is h N, [d] =>
          require negb (is_seal g); require tag_eq_dec g h;
          require d == DRefl TDyn &&& c == DRefl TBool; Some [Goal s M N]
      | _, _, _ => None
      end
  | RRef =>
      match M, N, given with
      | Ref M, Ref N, [d] => require c == DRef d; Some [Goal s M N]
      | _, _, _ => None
      end
  | RRead =>
      match M, N, given with
      | Read M, Read N, [d] => require d == DRef c; Some [Goal s M N]
      | _, _, _ => None
      end
  | RWrite =>
      match M, N, given with
      | Write M M', Write N N', [d; e] =>
          require d == DRef e &&& c == DRefl TUnit; Some [Goal s M N; Goal s M' N']
      | _, _, _ => None
      end
  | RArray =>
      match M, N, given with
      | Array M M', Array N N', [d; e] =>
          require d == DRefl TNat &&& c == DArray e; Some [Goal s M N; Goal s M' N']
      | _, _, _ => None
      end
  | RIndex =>
      match M, N, given with
      | Index M M', Index N N', [d; e] =>
          require d == DArray c &&& e == DRefl TNat; Some [Goal s M N; Goal s M' N']
      | _, _, _ => None
      end
  | RStore =>
      match M, N, given with
      | Store M M' M'', Store N N' N'', [d; e; e'] =>
          require d == DArray e' &&& e == DRefl TNat &&& c == DRefl TUnit;
          Some [Goal s M N; Goal s M' N'; Goal s M'' N'']
      | _, _, _ => None
      end
  | RLength =>
      match M, N, given with
      | Length M, Length N, [DArray _] => require c == DRefl TNat; Some [Goal s M N]
      | _, _, _ => None
      end
  | RInl =>
      match M, N, given with
      | Inl M, Inl N, [d] => require c == DSum d (DRefl TDyn); Some [Goal s M N]
      | _, _, _ => None
      end
  | RInr =>
      match M, N, given with
      | Inr M, Inr N, [d] => require c == DSum (DRefl TDyn) d; Some [Goal s M N]
      | _, _, _ => None
      end
  | RNil =>
      match M, N, given with
      | Nil, Nil, [] => require c == DRefl (TList TDyn); Some []
      | _, _, _ => None
      end
  | RCons =>
      match M, N, given with
      | Cons M M', Cons N N', [d; e] =>
          require c == DList d &&& e == c; Some [Goal s M N; Goal s M' N']
      | _, _, _ => None
      end
  | RMatchSum =>
      match M, N, given with
      | MatchSum M M' M'', MatchSum N N' N'', [DSum d d'; e; e'] =>
          require e == c &&& e' == c;
          Some [Goal s M N; Goal (with_term d s) M' N'; Goal (with_term d' s) M'' N'']
      | _, _, _ => None
      end
  | RMatchList =>
      match M, N, given with
      | MatchList M M' M'', MatchList N N' N'', [DList d; e; e'] =>
          require e == c &&& e' == c;
          Some [Goal s M N; Goal s M' N'; Goal (with_term (DList d) (with_term d s)) M'' N'']
      | _, _, _ => None
      end
  | _ => polymorphic r c given s M N
  end.

(** What the premises must be about, if the rule's side conditions hold. The premises conclude with
    [given], and the node with [c]. *)
Definition subgoals (r : rule) (c : deriv) (given : list deriv) (g : goal) : option (list goal) :=
  let (s, M, N) := g in
  match r with
  | RErrBot =>
      match M, given, infer s N with
      | Err A, [], Some B => require same_ty (source c) A &&& same_ty (target c) B; Some []
      | _, _, _ => None
      end
  | REquivTyPrec steps =>
      match given with
      | [d] => require well_formed d &&& leads d steps c; Some [Goal s M N]
      | _ => None
      end
  | RUpL =>
      match M, given with
      | Up e M, [d] => require d == DComp e c; Some [Goal s M N]
      | _, _ => None
      end
  | RUpR =>
      match N, given with
      | Up e N, [d] => require c == DComp d e; Some [Goal s M N]
      | _, _ => None
      end
  | RDnL =>
      match M, given with
      | Dn e M, [d] => require c == DComp e d; Some [Goal s M N]
      | _, _ => None
      end
  | RDnR =>
      match N, given with
      | Dn e N, [d] => require d == DComp c e; Some [Goal s M N]
      | _, _ => None
      end
  | _ => congruence r c given s M N
  end.

Definition each (test : proof -> goal -> bool) : list proof -> list goal -> bool :=
  fix each ps gs :=
    match ps, gs with
    | [], [] => true
    | p :: ps, g :: gs => test p g &&& each ps gs
    | _, _ => false
    end.

Fixpoint check (p : proof) (g : goal) : bool :=
  let (r, c, premises) := p in
  well_formed c &&&
  match subgoals r c (map conclusion premises) g with
  | Some goals => each check premises goals
  | None => false
  end.

(** Whether [p] derives [· ⊢ M ⊑ N : conclusion p]. *)
Definition checker (p : proof) (M N : term) : bool := check p (Goal empty_scope M N).

End Checker.
