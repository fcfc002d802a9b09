(** Finding a term's type. The checker needs this only to the right of ErrBot: every other part of
    the two terms is typed by the rule that relates it. *)

From Gradcheck Require Import Types Syntax Typing Stack Rewrites.

Section Inference.
Context {signature : Signature}.

Notation "'try' p <- a ; b" := (match a with Some p => b | _ => None end)
  (at level 200, p pattern, a at level 100, right associativity).
Notation "'require' a ; b" := (if a then b else None)
  (at level 200, a at level 100, right associativity).

(** The scope is the checker's own, whose derivations end in the right term's types. *)
Definition bind (A : ty) (s : stack deriv) : stack deriv := push (DRefl A) s.

Fixpoint infer (s : stack deriv) (M : term) {struct M} : option ty :=
  let has s M A := match infer s M with Some B => same_ty B A | None => false end in
  match M with
  | Var x => try c <- find s x; Some (target c)
  | Const k => Some (TBase (base_of k))
  | Err A => Some A
  | Fun A M => try B <- infer (bind A s) M; Some (TFun A B)
  | App M N => try TFun A B <- infer s M; require has s N A; Some B
  | Pair M N => try A <- infer s M; try B <- infer s N; Some (TPair A B)
  | Split M N => try TPair A B <- infer s M; infer (bind B (bind A s)) N
  | Let M N => try A <- infer s M; infer (bind A s) N
  | LetRec bindings N =>
      let inner := push_all (map (fun b => DRefl (fst b)) bindings) s in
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
  end.

(** This is the side condition of ErrBot. The recursion is spelled out with [fix], so that it
    reaches the bindings of a [let rec]. *)
Lemma infer_sound : forall M s Δ A, holds s Δ -> infer s M = Some A -> has_type (map target Δ) M A.
Proof.
  fix IH 1. intros M s Δ A Scope H.
  destruct M; cbn [infer] in H.
  all: lazymatch goal with |- has_type _ (LetRec _ _) _ => idtac | _ =>
    passed;
    repeat match goal with
           | E : infer _ _ = Some _ |- _ =>
               eapply IH in E; [|unfold bind; repeat apply holds_push; exact Scope]
           | E : ends _ = Some _ |- _ => apply ends_sound in E
           | E : find _ _ = Some _ |- _ => rewrite (holds_find _ _ Scope) in E
           | E : negb _ = true |- _ => apply Bool.negb_true_iff in E
           end;
    clear IH; econstructor; eauto using map_nth_error
  end.
  apply (holds_push_all (map (fun b => DRefl (fst b)) bindings)) in Scope.
  destruct forallb eqn:Each in H; [|discriminate].
  assert (Types : rev (map fst bindings) ++ map target Δ =
                  map target (rev (map (fun b => DRefl (fst b)) bindings) ++ Δ))
    by now rewrite map_app, map_rev, map_map.
  constructor; rewrite Types; [|exact (IH _ _ _ _ Scope H)].
  clear H Types. revert Scope Each.
  generalize (rev (map (fun b => DRefl (fst b)) bindings) ++ Δ),
             (push_all (map (fun b => DRefl (fst b)) bindings) s).
  intros Δ' inner Scope. induction bindings as [|[B N] rest Rest]; simpl; intros Each; [constructor|].
  apply andb_prop in Each as [First Others]. passed. constructor; [assumption| |auto].
  eapply (IH N); eassumption.
Qed.

End Inference.
