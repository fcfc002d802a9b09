(** Finding a term's type. The checker needs this only to the right of ErrBot: every other part of
    the two terms is typed by the rule that relates it. *)

From Gradcheck Require Import Types Syntax Typing Precision Scope Rewrites.

Section Inference.
Context {signature : Signature}.

Notation "'try' p <- a ; b" := (match a with Some p => b | _ => None end)
  (at level 200, p pattern, a at level 100, right associativity).
Notation "'require' a ; b" := (if a then b else None)
  (at level 200, a at level 100, right associativity).

(** The scope is the checker's own, whose derivations end in the right term's types. *)
Definition bind (A : ty) (s : scope) : scope := with_term (DRefl A) s.

(** The type outside its nearest binder, unless that variable occurs in it. *)
Definition unshift (A : ty) : option ty :=
  let B := rename pred A in require same_ty A (shift_ty B); Some B.

Lemma unshift_sound A B : unshift A = Some B -> A = shift_ty B.
Proof.
  unfold unshift. destruct same_ty eqn:E; [|easy]. intros [= <-]. now apply same_ty_true.
Qed.

Fixpoint infer (s : scope) (M : term) {struct M} : option ty :=
  let has s M A := match infer s M with Some B => same_ty B A | None => false end in
  match M with
  | Var x => try c <- find_term s x; Some (target c)
  | Const k => Some (TBase (base_of k))
  | Err A => Some A
  | Fun A M => try B <- infer (bind A s) M; Some (TFun A B)
  | App M N => try TFun A B <- infer s M; require has s N A; Some B
  | Pair M N => try A <- infer s M; try B <- infer s N; Some (TPair A B)
  | Split M N => try TPair A B <- infer s M; infer (bind B (bind A s)) N
  | Let M N => try A <- infer s M; infer (bind A s) N
  | LetRec bindings N =>
      let inner := with_terms (map (fun b => DRefl (fst b)) bindings) s in
      require forallb (fun '(A, M) => is_function M &&& has inner M A) bindings; infer inner N
  | If M N N' => require has s M TBool; try A <- infer s N; require has s N' A; Some A
  | Unary o M =>
      require negb (is_binary o); require has s M (TBase (operand_type o));
      Some (TBase (result_type o))
  | Binary o M N =>
      require is_binary o;
      require has s M (TBase (operand_type o)); require has s N (TBase (operand_type o));
      Some (TBase (result_type o))
  | Is _ M => require has s M TDyn; Some TBool
  | Inl M => try A <- infer s M; Some (TSum A TDyn)
  | Inr M => try A <- infer s M; Some (TSum TDyn A)
  | MatchSum M N N' =>
      try TSum A B <- infer s M; try C <- infer (bind A s) N; require has (bind B s) N' C; Some C
  | Nil => Some (TList TDyn)
  | Cons M N => try A <- infer s M; require has s N (TList A); Some (TList A)
  | MatchList M N N' =>
      try TList A <- infer s M; try C <- infer s N;
      require has (bind (TList A) (bind A s)) N' C; Some C
  | Ref M => try A <- infer s M; Some (TRef A)
  | Read M => try TRef A <- infer s M; Some A
  | Write M N => try TRef A <- infer s M; require has s N A; Some TUnit
  | Array M N => require has s M TNat; try A <- infer s N; Some (TArray A)
  | Index M J => try TArray A <- infer s M; require has s J TNat; Some A
  | Store M J N => try TArray A <- infer s M; require has s J TNat; require has s N A; Some TUnit
  | Length M => try TArray _ <- infer s M; Some TNat
  | Up c M => try (A, B) <- ends c; require has s M A; Some B
  | Dn c M => try (A, B) <- ends c; require has s M B; Some A
  | TypeFun M => try B <- infer (with_type None s) M; Some (TForall B)
  | Inst M A => try TForall B <- infer s M; Some (open B A)
  | LetInst M A N =>
      try TForall B <- infer s M; try C <- infer (bind B (with_type (Some (DRefl A)) s)) N; unshift C
  | Hide A M => try B <- infer (with_type (Some (DRefl A)) s) M; unshift B
  | Seal x M => try d <- find_type s x; require has s M (target d); Some (TVar x)
  | Unseal x M => try d <- find_type s x; require has s M (TVar x); Some (target d)
  end.

(** This is the side condition of ErrBot. The recursion is spelled out with [fix], so that it
    reaches the bindings of a [let rec]. *)
Lemma infer_sound : forall M s Θ Δ A,
  stands_for s Θ Δ -> infer s M = Some A -> has_type (targets Θ) (map target Δ) M A.
Proof.
  fix IH 1. intros M s Θ Δ A Stands H.
  destruct M; cbn [infer] in H.
  all: lazymatch goal with |- has_type _ _ (LetRec _ _) _ => idtac | _ =>
    passed;
    repeat match goal with
           | E : infer _ _ = Some _ |- _ =>
               eapply IH in E;
                 [|unfold bind; repeat apply stands_with_term; try apply stands_with_type;
                   exact Stands];
               rewrite ?targets_relate in E; cbn [map] in E; rewrite ?map_target_shift in E
           | E : unshift _ = Some _ |- _ => apply unshift_sound in E; subst
           | E : find_type _ _ = Some _ |- _ =>
               apply (stands_find_type _ _ _ _ _ Stands), (map_nth_error (option_map target)) in E
           | E : ends _ = Some _ |- _ => apply ends_sound in E
           | E : find_term _ _ = Some _ |- _ => rewrite (stands_find_term _ _ _ _ Stands) in E
           | E : negb _ = true |- _ => apply Bool.negb_true_iff in E
           end;
    clear IH; econstructor; eauto using map_nth_error
  end.
  apply (stands_with_terms (map (fun b => DRefl (fst b)) bindings)) in Stands.
  destruct forallb eqn:Each in H; [|discriminate].
  assert (Types : rev (map fst bindings) ++ map target Δ =
                  map target (rev (map (fun b => DRefl (fst b)) bindings) ++ Δ))
    by now rewrite map_app, map_rev, map_map.
  constructor; rewrite Types; [|exact (IH _ _ _ _ _ Stands H)].
  clear H Types. revert Stands Each.
  generalize (rev (map (fun b => DRefl (fst b)) bindings) ++ Δ),
             (with_terms (map (fun b => DRefl (fst b)) bindings) s).
  intros Δ' inner Stands.
  induction bindings as [|[B N] rest Rest]; simpl; intros Each; [constructor|].
  apply andb_prop in Each as [First Others]. passed. constructor; [assumption| |auto].
  eapply (IH N); eassumption.
Qed.

End Inference.
