/* For each condition of each typing rule, a node that breaks that condition alone. */
#include <math.h>

#include "trusted/kernel/guards.h"
#include "trusted/kernel/typing.h"

static const Span NOWHERE = {0, 0};

/* A node that claims a type, over parts that are closed and well typed. */
#define NODE(kind, type, ...) node(TERM_##kind, type, (const char *[]){__VA_ARGS__, NULL})

static Term *node(TermKind kind, const char *type, const char *const *texts) {
    const Term *parts[3];
    uint32_t arity = 0;
    for (; texts[arity]; arity++)
        parts[arity] = term_of(texts[arity]);
    return term_new(kind, type_of(type), NOWHERE, arity, parts);
}

static void check_typing(void *term) {
    kernel_check_typing(term);
}

#define accepts(term) assert_string_equal(refusal(check_typing, term), "accepted")
#define refuses(term) assert_contains(refusal(check_typing, term), "typing: ")

static const Term *constant(const Type *type, int64_t number) {
    Term *term = term_new(TERM_CONST, type, NOWHERE, 0, NULL);
    term->number = number;
    return term;
}

static const Term *with_prim(Prim prim, Term *term) {
    term->prim = prim;
    return term;
}

static const Term *with_cast(const char *c, Term *term) {
    term->cast = deriv_of(c);
    return term;
}

static const Term *with_pert(const char *k, Term *term) {
    term->pert = pert_of(k);
    return term;
}

/* `program` with a variable for its last part. */
static const Term *ending_in(const char *program, uint32_t index, const Type *type) {
    const Term *term = term_of(program);
    return term_with_part(term, term->arity - 1, term_var(index, type, NOWHERE));
}

TEST(a_constant_is_a_value_of_its_type) {
    accepts(constant(NAT, NUMBER_MIN));
    accepts(constant(NAT, NUMBER_MAX));
    refuses(constant(NAT, NUMBER_MIN - 1));
    refuses(constant(NAT, NUMBER_MAX + 1));
    accepts(constant(BOOL, 0));
    accepts(constant(BOOL, 1));
    refuses(constant(BOOL, 2));
    refuses(constant(BOOL, -1));
    accepts(constant(UNIT, 0));
    refuses(constant(UNIT, 1));
    refuses(constant(DYN, 0));
    accepts(constant(FLOAT, (int64_t)float_bits(-0.0)));
    refuses(constant(FLOAT, (int64_t)float_bits(INFINITY)));
    refuses(constant(FLOAT, (int64_t)float_bits(NAN)));
    refuses(constant(STRING, 0));
    refuses(constant(type_of("List ?"), 0));
}

TEST(a_variable_has_the_type_of_a_binder_in_scope) {
    accepts(ending_in("fun x : Nat . 0", 0, NAT));
    refuses(ending_in("fun x : Nat . 0", 1, NAT));
    refuses(ending_in("fun x : Nat . 0", UINT32_MAX / 2, NAT));
    refuses(ending_in("fun x : Bool . 0", 0, NAT));
    accepts(ending_in("let (a, b) = (1, true) in 0", 1, NAT));
    refuses(ending_in("let (a, b) = (1, true) in 0", 0, NAT));
    refuses(ending_in("(fun x : Nat . x, 0)", 0, NAT));
    refuses(term_with_part(term_of("let x = 1 in x"), 0, term_var(0, NAT, NOWHERE)));
}

TEST(functions_and_applications) {
    accepts(NODE(FUN, "Bool -> Nat", "1"));
    refuses(NODE(FUN, "Bool * Nat", "1"));
    refuses(NODE(FUN, "Bool -> ?", "1"));
    accepts(NODE(APP, "Bool", "err[Nat -> Bool]", "1"));
    refuses(NODE(APP, "Bool", "err[Nat * Bool]", "1"));
    refuses(NODE(APP, "Bool", "err[Nat -> Bool]", "true"));
    refuses(NODE(APP, "Nat", "err[Nat -> Bool]", "1"));
}

TEST(pairs_lets_and_conditionals) {
    accepts(NODE(PAIR, "Nat * Bool", "1", "true"));
    refuses(NODE(PAIR, "Nat -> Bool", "1", "true"));
    refuses(NODE(PAIR, "? * Bool", "1", "true"));
    refuses(NODE(PAIR, "Nat * ?", "1", "true"));
    accepts(NODE(SPLIT, "Nat", "(1, 2)", "1"));
    refuses(NODE(SPLIT, "Nat", "fun x . x", "1"));
    refuses(NODE(SPLIT, "Bool", "(1, 2)", "1"));
    accepts(NODE(LET, "Nat", "true", "1"));
    refuses(NODE(LET, "Bool", "true", "1"));
    accepts(NODE(IF, "Nat", "true", "1", "2"));
    refuses(NODE(IF, "Nat", "0", "1", "2"));
    refuses(NODE(IF, "Nat", "true", "()", "2"));
    refuses(NODE(IF, "Nat", "true", "1", "()"));
}

TEST(references_and_arrays) {
    const char *cell = "err[Ref Bool]";
    const char *cells = "err[Array Bool]";
    accepts(NODE(REF, "Ref Nat", "1"));
    refuses(NODE(REF, "Ref ?", "1"));
    refuses(NODE(REF, "Array Nat", "1"));
    accepts(NODE(READ, "Bool", cell));
    refuses(NODE(READ, "?", cell));
    refuses(NODE(READ, "Bool", cells));
    accepts(NODE(WRITE, "Unit", cell, "true"));
    refuses(NODE(WRITE, "Bool", cell, "true"));
    refuses(NODE(WRITE, "Unit", cell, "1"));
    refuses(NODE(WRITE, "Unit", cells, "true"));
    accepts(NODE(ARRAY, "Array Bool", "1", "true"));
    refuses(NODE(ARRAY, "Array Bool", "true", "true"));
    refuses(NODE(ARRAY, "Array Nat", "1", "true"));
    refuses(NODE(ARRAY, "List Bool", "1", "true"));
    accepts(NODE(INDEX, "Bool", cells, "1"));
    refuses(NODE(INDEX, "Nat", cells, "1"));
    refuses(NODE(INDEX, "Bool", cells, "true"));
    refuses(NODE(INDEX, "Bool", cell, "1"));
    accepts(NODE(STORE, "Unit", cells, "1", "true"));
    refuses(NODE(STORE, "Bool", cells, "1", "true"));
    refuses(NODE(STORE, "Unit", cells, "true", "true"));
    refuses(NODE(STORE, "Unit", cells, "1", "1"));
    refuses(NODE(STORE, "Unit", cell, "1", "true"));
    accepts(NODE(LENGTH, "Nat", cells));
    refuses(NODE(LENGTH, "Bool", cells));
    refuses(NODE(LENGTH, "Nat", "[]"));
}

TEST(sums_and_lists) {
    accepts(NODE(INL, "Nat + ?", "1"));
    refuses(NODE(INL, "? + Nat", "1"));
    refuses(NODE(INL, "Nat + Nat", "1"));
    refuses(NODE(INL, "Nat * ?", "1"));
    accepts(NODE(INR, "? + Nat", "1"));
    refuses(NODE(INR, "Nat + ?", "1"));
    refuses(NODE(INR, "Nat + Nat", "1"));
    accepts(NODE(NIL, "List ?", NULL));
    refuses(NODE(NIL, "List Nat", NULL));
    refuses(NODE(NIL, "Array ?", NULL));
    accepts(NODE(CONS, "List Nat", "1", "[1]"));
    refuses(NODE(CONS, "List Nat", "true", "[1]"));
    refuses(NODE(CONS, "List Nat", "1", "[]"));
    refuses(NODE(CONS, "Ref Nat", "1", "ref 1"));
    accepts(NODE(MATCH_SUM, "Nat", "inl 1", "1", "2"));
    refuses(NODE(MATCH_SUM, "Nat", "(1, 1)", "1", "2"));
    refuses(NODE(MATCH_SUM, "Nat", "inl 1", "()", "2"));
    refuses(NODE(MATCH_SUM, "Nat", "inl 1", "1", "()"));
    accepts(NODE(MATCH_LIST, "Nat", "[]", "1", "2"));
    refuses(NODE(MATCH_LIST, "Nat", "ref 1", "1", "2"));
    refuses(NODE(MATCH_LIST, "Nat", "[]", "()", "2"));
    refuses(NODE(MATCH_LIST, "Nat", "[]", "1", "()"));
}

TEST(each_arm_has_its_own_variables) {
    const Term *first = term_var(0, NAT, NOWHERE);
    const Term *second = term_var(1, NAT, NOWHERE);
    const Term *sum = term_of("match err[Nat + Bool] with inl x => 0 | inr y => 0");
    const Term *list = term_of("match [1] with [] => 0 | x :: y => 0");
    accepts(term_with_part(sum, 1, first));
    refuses(term_with_part(sum, 2, first));
    refuses(term_with_part(sum, 2, second));
    accepts(term_with_part(list, 2, second));
    refuses(term_with_part(list, 2, first));
    refuses(term_with_part(list, 1, first));
}

TEST(let_rec_binds_only_functions) {
    static const char *const OTHERS[] = {"1", "err[? -> ?]", "(1 : ?)", "perturb[wait 1] 1",
                                         "let y = 1 in fun x . x"};
    const char *f = "perturb[wait 1] ((fun x : Nat . x) : ?)";
    accepts(NODE(REC, "Nat", "fun x . x", f, "1"));
    refuses(NODE(REC, "Bool", "fun x . x", f, "1"));
    EACH(i, OTHERS) {
        refuses(NODE(REC, "Nat", OTHERS[i], "1"));
        refuses(NODE(REC, "Nat", OTHERS[i], f, "1"));
        refuses(NODE(REC, "Nat", f, OTHERS[i], "1"));
    }
}

TEST(operators_have_their_own_arity_and_types) {
    accepts(with_prim(PRIM_LT, NODE(PRIM, "Bool", "1", "2")));
    refuses(with_prim(PRIM_LT, NODE(PRIM, "Nat", "1", "2")));
    refuses(with_prim(PRIM_LT, NODE(PRIM, "Bool", "true", "2")));
    refuses(with_prim(PRIM_LT, NODE(PRIM, "Bool", "1", "true")));
    refuses(with_prim(PRIM_LT, NODE(PRIM, "Bool", "1")));
    accepts(with_prim(PRIM_NOT, NODE(PRIM, "Bool", "true")));
    refuses(with_prim(PRIM_NOT, NODE(PRIM, "Bool", "1")));
    refuses(with_prim(PRIM_NOT, NODE(PRIM, "Bool", "true", "true")));
}

TEST(a_cast_goes_between_the_ends_of_its_derivation) {
    accepts(with_cast("inj_nat", NODE(UP, "?", "1")));
    refuses(with_cast("inj_nat", NODE(UP, "?", "true")));
    refuses(with_cast("inj_nat", NODE(UP, "Nat", "1")));
    accepts(with_cast("inj_nat", NODE(DN, "Nat", "err[?]")));
    refuses(with_cast("inj_nat", NODE(DN, "Nat", "1")));
    refuses(with_cast("inj_nat", NODE(DN, "Bool", "err[?]")));
}

TEST(a_perturbation_fits_its_type) {
    static const struct {
        const char *pert, *type;
        bool fits;
    } CASES[] = {
        {"wait 1 ; id", "Nat", true},
        {"wait 1 -> wait 1", "Nat -> Nat", true},
        {"id -> id", "Nat", false},
        {"id -> id", "?", false},
        {"id -> id", "Nat * Nat", false},
        {"(id -> id) -> id", "Nat -> Nat -> Nat", false},
        {"id -> id -> id", "(Nat -> Nat) -> Nat", false},
        {"id ; id -> id", "Nat", false},
        {"id -> id ; id", "Nat", false},
        {"(wait 1 -> id) * id", "(Nat -> Nat) * Nat", true},
        {"id * (wait 1 -> id)", "(Nat -> Nat) * Nat", false},
        {"(wait 1 -> id) * id", "Nat * (Nat -> Nat)", false},
        {"id * id", "Nat -> Nat", false},
        {"on_fun(wait 1 -> id) ; on_pair(id * id)", "?", true},
        {"on_fun(id)", "? -> ?", false},
        {"on_fun(id * id)", "?", false},
        {"on_pair(id)", "? * ?", false},
        {"on_pair(id -> id)", "?", false},
        {"wait 1 + List (wait 1)", "Nat + List Nat", true},
        {"List (wait 1) + id", "Nat + List Nat", false},
        {"Ref(wait 1, id -> id)", "Ref (Nat -> Nat)", true},
        {"Ref(id, id -> id)", "Ref Nat", false},
        {"Ref(id -> id, id)", "Ref Nat", false},
        {"Ref(id, id)", "Array Nat", false},
        {"on_array(Array(wait 1, wait 1)) ; on_list(List (wait 1))", "?", true},
        {"on_ref(Array(id, id))", "?", false},
    };
    EACH(i, CASES) {
        const char *operand = text_format("err[%s]", CASES[i].type);
        const Term *term = with_pert(CASES[i].pert, NODE(PERTURB, CASES[i].type, operand));
        assert_contains(refusal(check_typing, term), CASES[i].fits ? "accepted" : "typing: ");
    }
    refuses(with_pert("id", NODE(PERTURB, "Bool", "1")));
}

TEST(a_wait_stands_only_where_a_step_can_be_taken) {
    const Pert *wait = pert_wait(1);
    const Term *pair = term_of("(1, 2)");
    const Term *unknown = term_of("err[?]");
    refuses(term_perturb(pert_former(TYPE_PAIR, (const Pert *[]){wait, ID}), pair));
    refuses(term_perturb(pert_former(TYPE_PAIR, (const Pert *[]){ID, pert_seq(ID, wait)}), pair));
    refuses(term_perturb(pert_on(TYPE_FUN, pert_seq(wait, ID)), unknown));
    refuses(term_perturb(pert_on(TYPE_PAIR, wait), unknown));
    refuses(term_perturb(pert_on(TYPE_LIST, wait), unknown));
    refuses(term_perturb(pert_on(TYPE_REF, wait), unknown));
}

TEST(a_refused_term_is_not_remembered_as_checked) {
    const Term *term = NODE(LET, "Bool", "true", "1");
    refuses(term);
    refuses(term);
}

/* `term`, as the value of a `let` under an abstract A, which is #1, and X = List A, which is #0. */
static const Term *among_seals(const Term *term) {
    const Term *whole = term_of("/\\A . hide X = List A in let z = 0 in 0");
    const Term *hide = whole->parts[0];
    return term_with_part(whole, 0,
                          term_with_part(hide, 0, term_with_part(hide->parts[0], 0, term)));
}

/* A node with that type argument, over an `err` of the type `operand`. */
static const Term *at_type(TermKind kind, const char *argument, const char *operand,
                           const char *type) {
    const Term *part = term_err(type_of(operand), NOWHERE);
    Term *term = term_new(kind, type_of(type), NOWHERE, 1, &part);
    term->argument = type_of(argument);
    return among_seals(term);
}

static const Term *hiding(const char *representation, const char *body, const char *type) {
    const Term *part = term_err(type_of(body), NOWHERE);
    Term *term = term_new(TERM_HIDE, type_of(type), NOWHERE, 1, &part);
    term->binders = binder_new(name_of("Y"), type_of(representation));
    return among_seals(term);
}

TEST(type_variables_are_bound_and_do_not_escape) {
    accepts(among_seals(term_err(type_var(1), NOWHERE)));
    refuses(among_seals(term_err(type_var(2), NOWHERE)));
    refuses(term_err(type_holding(TYPE_LIST, type_fresh_seal()), NOWHERE));
    accepts(hiding("#1", "#1", "#0"));
    refuses(hiding("#1", "#0", "#0"));
    refuses(hiding("#2", "Nat", "Nat"));
    refuses(NODE(HIDE, "Nat", "1"));
    const Term *shadowed = term_of("/\\X . fun x : X . /\\X . x");
    const Term *captured = term_type_fun(NULL, term_var(0, type_var(0), NOWHERE), NOWHERE);
    accepts(shadowed);
    refuses(term_type_fun(NULL, term_fun(NULL, type_var(0), captured, NOWHERE), NOWHERE));
    const Term *after =
        term_pair(term_of("hide X = Nat in 1"), term_err(type_var(0), NOWHERE), NOWHERE);
    refuses(term_let(TERM_LET, NULL, after, term_of("1"), NOWHERE));
}

TEST(generalising_and_instantiating) {
    accepts(NODE(TYPE_FUN, "forall X . Nat", "1"));
    refuses(NODE(TYPE_FUN, "forall X . X", "1"));
    refuses(NODE(TYPE_FUN, "List Nat", "1"));
    accepts(at_type(TERM_INSTANCE, "#1", "forall Y . Y * #0", "#1 * #0"));
    refuses(at_type(TERM_INSTANCE, "#1", "forall Y . Y * #0", "#1 * #1"));
    refuses(at_type(TERM_INSTANCE, "#2", "forall Y . Nat", "Nat"));
    refuses(at_type(TERM_INSTANCE, "Nat", "List Nat", "Nat"));
    const Term *let = term_of("let x = err[forall Y . Nat] @(X = Nat) in x");
    accepts(let);
    refuses(term_with_part(let, 0, term_of("[1]")));
    refuses(term_with_part(let, 0, term_of("err[forall Y . Y]")));
    refuses(term_with_part(let, 1, term_err(type_var(0), NOWHERE)));
    accepts(NODE(REC, "Nat", "/\\X . ((/\\Y . fun x . x) : ?)", "1"));
    refuses(NODE(REC, "Nat", "/\\X . 1", "1"));
    refuses(NODE(REC, "Nat", "hide X = Nat in fun x . x", "1"));
}

TEST(sealing_needs_the_representation) {
    accepts(at_type(TERM_SEAL, "#0", "List #1", "#0"));
    refuses(at_type(TERM_SEAL, "#0", "List #0", "#0"));
    refuses(at_type(TERM_SEAL, "#0", "List #1", "#1"));
    refuses(at_type(TERM_SEAL, "#1", "List #1", "#1"));
    refuses(at_type(TERM_SEAL, "Nat", "List #1", "Nat"));
    accepts(at_type(TERM_UNSEAL, "#0", "#0", "List #1"));
    refuses(at_type(TERM_UNSEAL, "#0", "#0", "List #0"));
    refuses(at_type(TERM_UNSEAL, "#0", "#1", "List #1"));
    refuses(at_type(TERM_UNSEAL, "#1", "#1", "List #1"));
    accepts(at_type(TERM_IS_SEALED, "#1", "?", "Bool"));
    refuses(at_type(TERM_IS_SEALED, "#2", "?", "Bool"));
    refuses(at_type(TERM_IS_SEALED, "Nat", "?", "Bool"));
    refuses(at_type(TERM_IS_SEALED, "#1", "#1", "Bool"));
    refuses(at_type(TERM_IS_SEALED, "#1", "?", "Nat"));
}

EVERY_GUARD_OF("typing")

TESTS(T(a_constant_is_a_value_of_its_type), T(a_variable_has_the_type_of_a_binder_in_scope),
      T(functions_and_applications), T(pairs_lets_and_conditionals), T(references_and_arrays),
      T(sums_and_lists), T(each_arm_has_its_own_variables), T(let_rec_binds_only_functions),
      T(operators_have_their_own_arity_and_types),
      T(a_cast_goes_between_the_ends_of_its_derivation), T(a_perturbation_fits_its_type),
      T(a_wait_stands_only_where_a_step_can_be_taken),
      T(a_refused_term_is_not_remembered_as_checked), T(type_variables_are_bound_and_do_not_escape),
      T(generalising_and_instantiating), T(sealing_needs_the_representation),
      T(every_guard_has_refused_a_case))
