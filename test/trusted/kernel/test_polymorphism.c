/* For each rule of polymorphism, a derivation that the kernel accepts, and a forgery for each side
 * condition. */
#include "trusted/kernel/forging.h"

#define FIRST "err[forall X . X -> X]"

TEST(rule_type_fun) {
    says(OK, "/\\X . err[X]", "/\\Y . err[?]", BY(TYPE_FUN, "forall X . inj[X]", BOT("inj[#0]")));
    says("TyFun: the derivation must be", "/\\X . 1", "/\\X . 1",
         BY(TYPE_FUN, "r(forall X . Nat)", ONE));
    says("TyFun: the derivation must be", "/\\X . 1", "/\\X . 1",
         BY(TYPE_FUN, "forall X . " TWICE, ONE));
    says("TyFun: the derivation's ends", "/\\X . 1", "/\\X . 1", BY(TYPE_FUN, "r(Nat)", ONE));
}

static const Proof *under_type_fun(const Proof *variable) {
    return BY(FUN, "inj[#0] -> forall Y . inj[#0]", BY(TYPE_FUN, "forall Y . inj[#0]", variable));
}

TEST(a_variable_keeps_its_derivation_under_type_binders) {
    const char *m = "/\\X . fun x : X . /\\X . x";
    const char *n = "/\\X . fun x . /\\X . x";
    const char *c = "forall X . inj[X] -> forall Y . inj[X]";
    says(OK, m, n, BY(TYPE_FUN, c, under_type_fun(BY(VAR, "inj[#1]"))));
    says("TyFun: the derivation must be", m, n,
         BY(TYPE_FUN, c, under_type_fun(BY(VAR, "inj[#0]"))));
}

TEST(rule_instance) {
    const Proof *same = BOT("forall X . r(X -> X)");
    says(OK, FIRST " @Nat", FIRST " @?", BY(INSTANCE, "inj_nat -> inj_nat", same));
    says(OK, "/\\Y . err[forall X . X * Y] @Y", "/\\Y . err[forall X . X * ?] @?",
         BY(TYPE_FUN, "forall Y . inj[Y] * inj[Y]",
            BY(INSTANCE, "inj[#0] * inj[#0]", BOT("forall X . r(X) * inj[#0]"))));
    says("Inst: the derivation of what is instantiated", FIRST " @Nat", FIRST " @Nat",
         BY(INSTANCE, "r(Nat -> Nat)", BOT("r(forall X . X -> X)")));
    says("Inst: under the premise's forall", FIRST " @Nat", FIRST " @Nat",
         BY(INSTANCE, "r(Nat -> Nat)", BOT("forall X . r(X) -> r(X)")));
    says("Inst: the conclusion's derivation", FIRST " @Nat", FIRST " @Nat",
         BY(INSTANCE, "r(Nat) -> r(Nat)", same));
    says("Inst: the left type after @", "err[forall X . Nat] @?", "err[forall X . Nat] @Nat",
         BY(INSTANCE, "r(Nat)", BOT("forall X . r(Nat)")));
    says("Inst: X must be at the same places", "err[forall X . forall Y . X * Y] @Nat",
         "err[forall X . ?] @Nat",
         BY(INSTANCE, "dyn(forall Y . Nat * Y)", BOT("forall X . dyn(forall Y . X * Y)")));
}

/* Every other condition of every rule holds here, so without this one the kernel would accept a
 * claim that running refutes. */
TEST(an_instance_may_not_move_a_seal) {
    const char *m = "(/\\X . fun x : X . (x : X)) @Bool true";
    const char *n = "(/\\X . fun x : ? . (x : X)) @Bool true";
    const Proof *x = BY(DN_R, "r(#0)", BY(EQUIV, "r(#0) ; inj[#0]", BY(VAR, "inj[#0]")));
    const Proof *general =
        BY(TYPE_FUN, "forall X . inj[X] -> r(X)", BY(FUN, "inj[#0] -> r(#0)", x));
    const Proof *argument = BY(EQUIV, "inj_bool", BY(UP_R, "r(Bool) ; inj_bool", YES));
    says(OK, "/\\X . fun x : X . (x : X)", "/\\X . fun x : ? . (x : X)", general);
    says("Inst: X must be at the same places", m, n,
         BY(APP, "r(Bool)", BY(INSTANCE, "inj_bool -> r(Bool)", general), argument));
    assert_int_equal(verdict_of(m, n).kind, VERDICT_REFUTED);
}

TEST(rules_let_instance_and_hide) {
    const char *m = "let x = err[forall Y . Y] @(X = Nat) in let y = x in 1";
    const char *n = "let x = err[forall Y . ?] @(X = ?) in let y = x in 1";
    const Proof *body = BY(LET, "r(Nat)", BY(VAR, "inj[#0]"), ONE);
    says(OK, m, n, BY(LET_INSTANCE, "r(Nat)", BOT("forall X . inj[X]"), body));
    says("LetInst: the derivation of what is instantiated", m, m,
         BY(LET_INSTANCE, "r(Nat)", BOT("r(forall X . X)"), body));
    says("Var: the derivation must be the one in Δ", m, n,
         BY(LET_INSTANCE, "r(Nat)", BOT("forall X . r(X) ; inj[X]"), body));
    says("LetInst: the left representation", n, "let x = err[forall Y . ?] @(X = Nat) in 1",
         BY(LET_INSTANCE, "r(Nat)", BOT("forall X . r(?)"), ONE));
    says("LetInst: the conclusion must have", m, n,
         BY(LET_INSTANCE, TWICE, BOT("forall X . inj[X]"), body));
    says(OK, "hide X = Nat in 1", "hide Y = ? in 1", BY(HIDE, "r(Nat)", ONE));
    says(OK, "/\\Y . hide X = Y in err[Y]", "/\\Y . hide X = ? in err[?]",
         BY(TYPE_FUN, "forall Y . inj[Y]", BY(HIDE, "inj[#0]", BOT("inj[#1]"))));
    says("Hide: the left representation", "hide X = ? in 1", "hide X = Nat in 1",
         BY(HIDE, "r(Nat)", ONE));
    says("Hide: the conclusion must have", "hide X = ? in 1", "hide X = ? in 1",
         BY(HIDE, TWICE, ONE));
}

/* X is #1, and its representation's derivation is inj[#2] there. */
#define LEFT(term) "/\\A . hide X = A in hide Y = A in let z = " term " in 1"
#define RIGHT(term) "/\\A . hide X = ? in hide Y = ? in let z = " term " in 1"

static const Proof *inside(const Proof *proof) {
    return BY(TYPE_FUN, "forall A . r(Nat)",
              BY(HIDE, "r(Nat)", BY(HIDE, "r(Nat)", BY(LET, "r(Nat)", proof, ONE))));
}

#define says_inside(answer, left, right, proof)                                                    \
    says(answer, LEFT(left), RIGHT(right), inside(proof))

TEST(rules_seal_and_unseal) {
    says_inside(OK, "seal[X] err[A]", "seal[X] err[?]", BY(SEAL, "r(#1)", BOT("inj[#2]")));
    says_inside("Seal: the sealed value's", "seal[X] err[A]", "seal[X] err[?]",
                BY(SEAL, "r(#1) ; r(#1)", BOT("inj[#2]")));
    says_inside("Seal: the representation's", "seal[X] err[A]", "seal[X] err[?]",
                BY(SEAL, "r(#1)", BOT("inj[#2] ; r(?)")));
    says_inside(OK, "unseal[X] err[X]", "unseal[X] err[X]", BY(UNSEAL, "inj[#2]", BOT("r(#1)")));
    says_inside("Unseal: the sealed value's", "unseal[X] err[X]", "unseal[X] err[X]",
                BY(UNSEAL, "inj[#2]", BOT("r(#1) ; r(#1)")));
    says_inside("Unseal: the representation's", "unseal[X] err[X]", "unseal[X] err[X]",
                BY(UNSEAL, "inj[#2] ; r(?)", BOT("r(#1)")));
    says_inside("Unseal: both type variables", "unseal[X] err[X]", "unseal[Y] err[Y]",
                BY(UNSEAL, "inj[#2]", BOT("r(#1)")));
}

TEST(rule_is_sealed) {
    says_inside(OK, "is[X] err[?]", "is[X] err[?]", BY(IS_SEALED, "r(Bool)", BOT("r(?)")));
    says_inside("Is: both type variables", "is[X] err[?]", "is[Y] err[?]",
                BY(IS_SEALED, "r(Bool)", BOT("r(?)")));
    says_inside("Is: the operand's", "is[X] err[?]", "is[X] err[?]",
                BY(IS_SEALED, "r(Bool)", BOT("r(?) ; r(?)")));
    says_inside("Is: the operand's", "is[X] err[?]", "is[X] err[?]",
                BY(IS_SEALED, "r(Bool) ; r(Bool)", BOT("r(?)")));
}

TEST(each_rule_needs_its_form) {
    for (int rule = RULE_TYPE_FUN; rule < RULE_COUNT; rule++)
        says("both terms must have the rule's form", "err[Nat]", "err[Nat]",
             by((Rule)rule, "r(Nat)", NULL));
    says("Hide: the number of premises", "hide X = ? in 1", "hide X = ? in 1", BY(HIDE, "r(Nat)"));
    assert_guards_refused_in("rule.h");
}

EVERY_GUARD_OF("polymorphism")

TESTS(T(rule_type_fun), T(a_variable_keeps_its_derivation_under_type_binders), T(rule_instance),
      T(an_instance_may_not_move_a_seal), T(rules_let_instance_and_hide), T(rules_seal_and_unseal),
      T(rule_is_sealed), T(each_rule_needs_its_form), T(every_guard_has_refused_a_case))
