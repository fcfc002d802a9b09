/* For each rule, a derivation that the kernel accepts, and a forgery for each side condition. */
#include "trusted/kernel/forging.h"

TEST(every_rule_checks_its_ends_form_and_premises) {
    says("ErrBot: the derivation's ends", "err[Nat]", "1", BOT("inj_nat"));
    says("ErrBot: the derivation's ends", "err[Bool]", "(1 : ?)", BOT("inj_nat"));
    for (Rule rule = 0; rule_is_congruence(rule); rule++)
        says("both terms must have the rule's form", "err[Nat]", "err[Nat]",
             by(rule, "r(Nat)", NULL));
    says("Const: both terms", "0", "err[Nat]", ONE);
    says("Const: both terms", "err[Nat]", "0", ONE);
    says("Const: both terms", "1", "suc 0", ONE);
    says("Const: both terms", "suc 0", "1", ONE);
    says("Const: both terms", "perturb[id] 1", "perturb[id] 1", ONE);
    says("Const: the number of premises", "1", "1", BY(CONST, "r(Nat)", ONE));
    says("Pair: the number of premises", "(1, 1)", "(1, 2)", BY(PAIR, "r(Nat) * r(Nat)", ONE));
}

TEST(rule_const) {
    says(OK, "1", "1", ONE);
    says("Const: the constants must be equal", "1", "2", ONE);
    says("Const: the derivation must be r(A)", "1", "1", BY(CONST, TWICE));
    says("Const: the derivation's ends", "1", "true", ONE);
}

TEST(rules_var_and_fun) {
    const Proof *two = BY(FUN, "r(?) -> r(?) -> r(?)", BY(FUN, "r(?) -> r(?)", BY(VAR, "r(?)")));
    says(OK, "fun x : Nat . x", "fun x . x", BY(FUN, "inj_nat -> inj_nat", BY(VAR, "inj_nat")));
    says(OK, "fun x y . x", "fun a b . a", two);
    says("Var: both variables must have the same binder", "fun x y . x", "fun z z . z", two);
    says("Var: the derivation must be the one in Δ", "fun x : Nat . x", "fun x : Nat . x",
         BY(FUN, "r(Nat) -> (" TWICE ")", BY(VAR, TWICE)));
    says("Fun: the derivation must be c -> d", "fun x . 1", "fun x . 1",
         BY(FUN, "r(? -> Nat)", ONE));
    says("Fun: the derivation must be c -> d", "fun x . 1", "fun x . 1",
         BY(FUN, "r(? -> Nat) ; r(? -> Nat)", BOT("r(? -> Nat)")));
    says("Fun: the derivation must be c -> d", "fun x . 1", "fun x . 1",
         BY(FUN, "r(?) -> (" TWICE ")", ONE));
}

TEST(rule_app) {
    const char *m = "err[Nat -> Nat] 1";
    says(OK, m, m, BY(APP, "r(Nat)", BOT("r(Nat) -> r(Nat)"), ONE));
    says("App: the function's", m, m, BY(APP, "r(Nat)", BOT("r(Nat) * r(Nat)"), ONE));
    says("App: the function's", m, m, BY(APP, "r(Nat)", BOT("r(Nat -> Nat)"), ONE));
    says("App: the function's", m, m, BY(APP, "r(Nat)", BOT("(" TWICE ") -> r(Nat)"), ONE));
    says("App: the function's", m, m, BY(APP, TWICE, BOT("r(Nat) -> r(Nat)"), ONE));
    says("Const: the constants", m, "err[Nat -> Nat] 2",
         BY(APP, "r(Nat)", BOT("r(Nat) -> r(Nat)"), ONE));
}

TEST(rules_pair_and_split) {
    const char *m = "let (x, y) = err[Nat * Bool] in y";
    const Proof *pair = BOT("r(Nat) * r(Bool)");
    says(OK, "(1, true)", "(1, true)", BY(PAIR, "r(Nat) * r(Bool)", ONE, YES));
    says("Pair: the derivation must", "(1, 1)", "(1, 1)", BY(PAIR, "r(Nat * Nat)", ONE, ONE));
    says("Pair: the derivation must", "(1, 1)", "(1, 1)",
         BY(PAIR, "r(Nat) * (" TWICE ")", ONE, ONE));
    says(OK, m, m, BY(SPLIT, "r(Bool)", pair, BY(VAR, "r(Bool)")));
    says("Split: the pair's", m, m, BY(SPLIT, "r(Bool)", BOT("r(Nat * Bool)"), BY(VAR, "r(Bool)")));
    says("Split: the conclusion", m, m, BY(SPLIT, "r(Bool) ; r(Bool)", pair, BY(VAR, "r(Bool)")));
}

TEST(rules_let_and_let_rec) {
    const char *m = "let rec f : Nat -> Nat = fun x : Nat . 1 in f";
    const char *c = "r(Nat) -> r(Nat)";
    const Proof *f = BY(FUN, c, ONE);
    says(OK, "let x = 1 in x", "let y = 1 in y", BY(LET, "r(Nat)", ONE, BY(VAR, "r(Nat)")));
    says("Let: the conclusion", "let x = 1 in 1", "let x = 1 in 1", BY(LET, TWICE, ONE, ONE));
    says(OK, m, m, BY(LET_REC, c, f, BY(VAR, c)));
    says("LetRec: the conclusion", m, m, BY(LET_REC, "r(Nat -> Nat)", f, BY(VAR, c)));
    says("LetRec: both terms", m, "let rec f : Nat -> Nat = fun x : Nat . 1 and g x = 1 in f",
         BY(LET_REC, c, f, BY(VAR, c)));
}

TEST(rules_if_and_prim) {
    const char *m = "if err then err[Nat] else err[Nat]";
    const Proof *test = BOT("r(Bool)");
    const Proof *n = BOT("r(Nat)");
    says(OK, m, "if true then 1 else 2", BY(IF, "r(Nat)", test, n, n));
    says("If: the condition's", m, m, BY(IF, "r(Nat)", BOT("r(Bool) ; r(Bool)"), n, n));
    says("If: both branches", m, m, BY(IF, "r(Nat)", test, BOT(TWICE), n));
    says("If: both branches", m, m, BY(IF, "r(Nat)", test, n, BOT(TWICE)));
    says(OK, "1 + err", "1 + 2", BY(PRIM, "r(Nat)", ONE, n));
    says("Prim: the operators", "1 + 1", "1 - 1", BY(PRIM, "r(Nat)", ONE, ONE));
    says("Prim: the operands'", "1 + 1", "1 + 1", BY(PRIM, TWICE, ONE, ONE));
    says("Prim: the operands'", "err + 1", "1 + 1", BY(PRIM, "r(Nat)", BOT(TWICE), ONE));
    says("Prim: the operands'", "1 + err", "1 + 1", BY(PRIM, "r(Nat)", ONE, BOT(TWICE)));
}

TEST(float_and_string_constants_are_compared_exactly) {
    const Proof *real = BY(CONST, "r(Float)");
    const Proof *text = BY(CONST, "r(String)");
    const char *differ = "Const: the constants must be equal";
    says(OK, "0.5", "5.0e-1", real);
    says(differ, "0.0", "-0.0", real);
    says(differ, "1.0", "1.0000000000000002", real);
    says("Const: the derivation's ends", "0", "0.0", ONE);
    says(OK, "\"a\"", "\"\\u0061\"", text);
    says(differ, "\"a\"", "\"ab\"", text);
    says(differ, "\"a\\u0000b\"", "\"a\\u0000c\"", text);
    says("Prim: the operators", "is_ref err[?]", "is_array err[?]",
         BY(PRIM, "r(Bool)", BOT("r(?)")));
}

TEST(rules_for_references) {
    const char *read = "!err[Ref Nat]";
    const char *write = "err[Ref Nat] := 1";
    const Proof *cell = BOT("Ref r(Nat)");
    says(OK, "ref err[Nat]", "ref err[?]", BY(REF, "Ref inj_nat", BOT("inj_nat")));
    says("Ref: the derivation's ends", "ref err[?]", "ref err[Nat]",
         BY(REF, "Ref inj_nat", BOT("inj_nat")));
    says("Ref: the container's", "ref 1", "ref 1", BY(REF, "r(Ref Nat)", ONE));
    says("Ref: the container's", "ref 1", "ref 1", BY(REF, "Ref (" TWICE ")", ONE));
    says("Const: the constants", "ref 1", "ref 2", BY(REF, "Ref r(Nat)", ONE));
    says(OK, read, "!err[Ref ?]", BY(READ, "inj_nat", BOT("Ref inj_nat")));
    says("Read: the container's", read, read, BY(READ, TWICE, cell));
    says("Read: the container's", read, read, BY(READ, "r(Nat)", BOT("Array r(Nat)")));
    says(OK, write, write, BY(WRITE, "r(Unit)", cell, ONE));
    says("Write: the container's", write, write, BY(WRITE, "r(Unit)", BOT("Ref (" TWICE ")"), ONE));
    says("Write: a number, ()", write, write, BY(WRITE, "r(Unit) ; r(Unit)", cell, ONE));
    says("Const: the constants", write, "err[Ref Nat] := 2", BY(WRITE, "r(Unit)", cell, ONE));
}

TEST(rules_for_arrays) {
    const char *make = "array err[Nat] 1";
    const char *index = "err[Array Nat].(err[Nat])";
    const char *store = "err[Array Nat].(err[Nat]) := 1";
    const char *length = "length err[Array Nat]";
    const Proof *cells = BOT("Array r(Nat)");
    const Proof *n = BOT("r(Nat)");
    says(OK, make, make, BY(ARRAY, "Array r(Nat)", n, ONE));
    says("Array: a number", make, make, BY(ARRAY, "Array r(Nat)", BOT(TWICE), ONE));
    says("Array: the container's", make, make, BY(ARRAY, "r(Array Nat)", n, ONE));
    says("Const: the constants", "array 1 1", "array 2 1", BY(ARRAY, "Array r(Nat)", ONE, ONE));
    says(OK, index, index, BY(INDEX, "r(Nat)", cells, n));
    says("Index: the container's", index, index, BY(INDEX, TWICE, cells, n));
    says("Index: a number", index, index, BY(INDEX, "r(Nat)", cells, BOT(TWICE)));
    says(OK, store, store, BY(STORE, "r(Unit)", cells, n, ONE));
    says("Store: the container's", store, store,
         BY(STORE, "r(Unit)", BOT("Array (" TWICE ")"), n, ONE));
    says("Store: a number", store, store, BY(STORE, "r(Unit)", cells, BOT(TWICE), ONE));
    says("Store: a number", store, store, BY(STORE, "r(Unit) ; r(Unit)", cells, n, ONE));
    says("Const: the constants", store, "err[Array Nat].(0) := 2",
         BY(STORE, "r(Unit)", cells, n, ONE));
    says(OK, length, "length err[Array ?]", BY(LENGTH, "r(Nat)", BOT("Array inj_nat")));
    says("Length: the array's", length, length, BY(LENGTH, "r(Nat)", BOT("r(Array Nat)")));
    says("Length: a number", length, length, BY(LENGTH, TWICE, cells));
}

TEST(rules_for_sums) {
    const char *m = "match err[Nat + Nat] with inl x => x | inr y => y";
    const char *n = "match err[Nat + Nat] with inl x => err[Nat] | inr y => y";
    const Proof *both = BOT("r(Nat) + r(Nat)");
    const Proof *uneven = BOT("(" TWICE ") + r(Nat)");
    const Proof *x = BY(VAR, "r(Nat)");
    says(OK, "inl 1", "inl 1", BY(INL, "r(Nat) + r(?)", ONE));
    says(OK, "inr 1", "inr 1", BY(INR, "r(?) + r(Nat)", ONE));
    says("Inl: the derivation must", "inl 1", "inl 1", BY(INL, "r(Nat) + (r(?) ; r(?))", ONE));
    says("Inr: the derivation must", "inr 1", "inr 1", BY(INR, "r(?) + (" TWICE ")", ONE));
    says("Inl: both terms", "inl err[?]", "inr err[?]", BY(INL, "r(?) + r(?)", BOT("r(?)")));
    says("Inr: both terms", "inl err[?]", "inr err[?]", BY(INR, "r(?) + r(?)", BOT("r(?)")));
    says(OK, m, m, BY(MATCH_SUM, "r(Nat)", both, x, x));
    says("MatchSum: the sum's", m, m, BY(MATCH_SUM, "r(Nat)", BOT("r(Nat + Nat)"), x, x));
    says("MatchSum: the sum's", m, m, BY(MATCH_SUM, "r(Nat)", BOT("r(Nat) * r(Nat)"), x, x));
    says("MatchSum: both branches", n, n, BY(MATCH_SUM, "r(Nat)", both, BOT(TWICE), x));
    /* Each arm's variable has the derivation of its own side. */
    says(OK, n, n, BY(MATCH_SUM, "r(Nat)", uneven, BOT("r(Nat)"), x));
    says("Var: the derivation must be the one in Δ", m, m, BY(MATCH_SUM, "r(Nat)", uneven, x, x));
    says("Var: both variables", "let z = 1 in match err[Nat + Nat] with inl x => x | inr y => y",
         "let z = 1 in match err[Nat + Nat] with inl x => x | inr y => z",
         BY(LET, "r(Nat)", ONE, BY(MATCH_SUM, "r(Nat)", both, x, x)));
}

TEST(rules_for_lists) {
    const char *cons = "1 :: err[List Nat]";
    const char *head = "match err[List Nat] with [] => 1 | x :: y => x";
    const char *tail = "match err[List Nat] with [] => err[List Nat] | x :: y => y";
    const char *c = "List r(Nat)";
    const Proof *list = BOT(c);
    const Proof *x = BY(VAR, "r(Nat)");
    says(OK, "[]", "[]", BY(NIL, "r(List ?)"));
    says("Nil: a number, () or []", "[]", "[]", BY(NIL, "List r(?)"));
    says("Nil: both terms", "[]", "[err[?]]", BY(NIL, "r(List ?)"));
    says(OK, cons, cons, BY(CONS, c, ONE, list));
    says("Cons: the container's", cons, cons, BY(CONS, "r(List Nat)", ONE, BOT("r(List Nat)")));
    says("Cons: the tail", cons, cons, BY(CONS, c, ONE, BOT("r(List Nat)")));
    says(OK, head, head, BY(MATCH_LIST, "r(Nat)", list, ONE, x));
    says(OK, tail, tail, BY(MATCH_LIST, c, list, list, BY(VAR, c)));
    says("MatchList: the list's", head, head, BY(MATCH_LIST, "r(Nat)", BOT("r(List Nat)"), ONE, x));
    says("MatchList: both branches", head, head, BY(MATCH_LIST, TWICE, list, ONE, x));
    says("Var: the derivation must be the one in Δ", head, head,
         BY(MATCH_LIST, "r(Nat)", BOT("List (" TWICE ")"), ONE, x));
    says("Const: the constants", head, "match err[List Nat] with [] => 2 | x :: y => x",
         BY(MATCH_LIST, "r(Nat)", list, ONE, x));
}

TEST(rules_err_bot_and_equiv) {
    Proof *forged = (Proof *)BY(EQUIV, TWICE, ONE);
    says(OK, "err[Nat]", "(1 : ?)", BOT("inj_nat"));
    says("ErrBot: the left term must be err", "1", "err[Nat]", BOT("r(Nat)"));
    says("ErrBot: the number of premises", "err[Nat]", "1", BY(ERR_BOT, "r(Nat)", ONE));
    says(OK, "1", "1", forged);
    says("Const: the constants", "1", "2", forged);
    says("EquivTyPrec: the number of premises", "1", "2", BY(EQUIV, "r(Nat)"));
    const Equiv *wrong[] = {NULL, equiv_refl(deriv_of("r(Nat)")), equiv_refl(deriv_of(TWICE))};
    EACH(i, wrong) {
        forged->equiv = wrong[i];
        says("EquivTyPrec: the rewrites must lead", "1", "1", forged);
    }
}

TEST(the_four_cast_rules) {
    const char *up = "up[inj_nat] err";
    const char *dn = "dn[inj_nat] err";
    says(OK, up, "err[?]", BY(UP_L, "r(?)", BOT("inj_nat ; r(?)")));
    says("UpL: the premise's", up, "err[?]", BY(UP_L, "r(?)", BOT("inj_nat")));
    says("UpL: the term on", dn, "1", BY(UP_L, "r(Nat)", ONE));
    says("UpL: the number", up, "err[?]", BY(UP_L, "r(?)"));
    says(OK, "err[Nat]", up, BY(UP_R, "r(Nat) ; inj_nat", BOT("r(Nat)")));
    says("UpR: the conclusion's", "err[Nat]", up, BY(UP_R, "inj_nat", BOT("r(Nat)")));
    says("UpR: the term on", up, "err[?]", BY(UP_R, "r(?)", ONE));
    says("UpR: the number", "err[Nat]", up, BY(UP_R, "inj_nat"));
    says(OK, dn, "err[?]", BY(DN_L, "inj_nat ; r(?)", BOT("r(?)")));
    says("DnL: the conclusion's", dn, "1", BY(DN_L, "r(Nat)", BOT("r(?)")));
    says("DnL: the term on", up, "err[?]", BY(DN_L, "r(?)", ONE));
    says("DnL: the number", dn, "1", BY(DN_L, "r(Nat)"));
    says(OK, "err[Nat]", dn, BY(DN_R, "r(Nat)", BOT("r(Nat) ; inj_nat")));
    says("DnR: the premise's", "err[Nat]", dn, BY(DN_R, "r(Nat)", BOT("inj_nat")));
    says("DnR: the term on", dn, "1", BY(DN_R, "r(Nat)", ONE));
    says("DnR: the number", "1", dn, BY(DN_R, "r(Nat)"));
}

TEST(the_cast_rules_check_their_premises) {
    const char *lie = "ErrBot: the left term must be err";
    says(lie, "up[r(Nat)] 1", "2", BY(UP_L, "r(Nat)", BOT(TWICE)));
    says(lie, "1", "up[r(Nat)] 2", BY(UP_R, TWICE, BOT("r(Nat)")));
    says(lie, "dn[r(Nat)] 1", "2", BY(DN_L, TWICE, BOT("r(Nat)")));
    says(lie, "1", "dn[r(Nat)] 2", BY(DN_R, "r(Nat)", BOT(TWICE)));
}

/* Each node of each form in turn is given a type that is not its own. */
static void refuses_each_retyping(const Term *root, const Term *node) {
    const Type *own = node->type;
    ((Term *)node)->type = type_pair(UNIT, own);
    Judgment j = {BOT("r(Nat)"), term_of("err[Nat]"), term_perturb(ID, root)};
    assert_contains(refusal(check_judgment, &j), "typing: ");
    Judgment converse = {j.proof, j.right, j.left};
    assert_contains(refusal(check_judgment, &converse), "typing: ");
    ((Term *)node)->type = own;
    for (uint32_t i = 0; i < node->arity; i++)
        refuses_each_retyping(root, node->parts[i]);
}

TEST(the_terms_are_type_checked) {
    const Term *root = term_of("let rec f x = x in let (a, b) = (1, perturb[id] true) in "
                               "let c = 2 in if b then f a + c else err");
    refuses_each_retyping(root, root);
    root = term_of(
        "let r = ref 1.5 in let a = array 1 \"s\" in r := !r; a.(0) := a.(length a); "
        "match [inl 1, inr 2] with [] => 0 | x :: y => match x with inl p => p | inr q => q");
    refuses_each_retyping(root, root);
    Judgment open = {BY(VAR, "r(Nat)"), term_var(0, NAT, (Span){0}), term_var(0, NAT, (Span){0})};
    assert_contains(refusal(check_judgment, &open), "typing: ");
}

EVERY_GUARD_OF("precision")

TESTS(T(every_rule_checks_its_ends_form_and_premises), T(rule_const), T(rules_var_and_fun),
      T(rule_app), T(rules_pair_and_split), T(rules_let_and_let_rec), T(rules_if_and_prim),
      T(float_and_string_constants_are_compared_exactly), T(rules_for_references),
      T(rules_for_arrays), T(rules_for_sums), T(rules_for_lists), T(rules_err_bot_and_equiv),
      T(the_four_cast_rules), T(the_cast_rules_check_their_premises), T(the_terms_are_type_checked),
      T(every_guard_has_refused_a_case))
