/* The laws compare the machine with itself. Here it is compared with the plain evaluator: on the
 * outcome, the value, the number of steps and the blame. */
#include "checker/prove/search.h"
#include "checker/prove/sync.h"
#include "checker/surface/features.h"
#include "fuzzer/generate/program.h"
#include "fuzzer/generate/type.h"
#include "support/oracle.h"
#include "support/support.h"
#include "trusted/kernel/typing.h"

enum { SIMPLE_PROGRAMS = 6000, PROGRAMS = 9000, DEPTH = 3 };

static const Span NOWHERE = {0, 0};

/* What was compared, so that a test fails if its programs stop exercising the machine. */
typedef struct {
    int programs, stepped;
    int endings[ENDS_TOO_LATE + 1];
    int forms[TERM_IS_SEALED + 1];
} Seen;

static void count_forms(Seen *seen, const Term *term) {
    seen->forms[term->kind]++;
    for (uint32_t i = 0; i < term->arity; i++)
        count_forms(seen, term->parts[i]);
}

/* A program that steps is also given just enough fuel, and one too little. */
static void compare(Seen *seen, const Term *term) {
    kernel_check_typing(term);
    Evaluation plain = compare_with_fuel(term, ORACLE_FUEL);
    seen->programs++;
    count_forms(seen, term);
    seen->endings[plain.ending]++;
    if (plain.steps == 0)
        return;
    seen->stepped++;
    compare_with_fuel(term, plain.steps);
    compare_with_fuel(term, plain.steps - 1);
}

static void expect_variety(const Seen *seen) {
    assert_in_range(seen->endings[ENDS_IN_VALUE], seen->programs / 4, seen->programs);
    assert_in_range(seen->endings[ENDS_IN_ERROR], seen->programs / 50, seen->programs);
    assert_in_range(seen->endings[ENDS_OUT_OF_FUEL], 1, seen->programs);
    assert_in_range(seen->endings[ENDS_TOO_LATE], 0, seen->programs / 100);
    assert_in_range(seen->stepped, seen->programs / 5, seen->programs);
    EACH(form, seen->forms) {
        if (form != TERM_PERTURB)
            assert_in_range(seen->forms[form], 50, INT32_MAX);
    }
}

static const Term *elaborated(const Expr *e) {
    return elaborate((Parsed){.expr = e}, (ElabOptions){0}, NULL).term;
}

/* Programs take turns: one is of the core, and the next has all the data. The last ones have seals
 * too, and every other pair of those has `@A`. */
static Grammar grammar_for(uint64_t turn, uint32_t size) {
    Grammar grammar = whole_grammar(size);
    grammar_add_features(&grammar, turn % 2 == 0 ? FEATURE_CORE : FEATURES_ALL);
    if (turn >= SIMPLE_PROGRAMS)
        grammar_add_features(&grammar, turn % 4 < 2 ? FEATURE_SEALS : FEATURE_POLYMORPHISM);
    return grammar;
}

static const Expr *some_program(Random *random, uint64_t turn) {
    Grammar grammar = grammar_for(turn, 10 + random_below(random, 90));
    return generate_program(random, &grammar);
}

/* `term`, with the functions and cells in its result used. `type` is the most precise that it has
 * had. */
static const Term *observed(Random *random, uint64_t turn, const Term *term, const Type *type) {
    if (!type->higher_order)
        return term;
    Grammar grammar = grammar_for(turn, DEFAULT_SIZE);
    const Term *observer = elaborated(generate_observer(random, &grammar, type));
    return term_app(observer, cast_through_join(term, observer->type->parts[0], NOWHERE), NOWHERE);
}

TEST(the_evaluator_gives_the_answers_in_the_manual) {
    static const Answer CASES[] = {
        {"(fun f . f 1) (fun x . x + 1)", ENDS_IN_VALUE, 1, "2"},
        {"(not true, -7 / 2, -7 % 2, ())", ENDS_IN_VALUE, 0, "(false, (-3, (-1, ())))"},
        {"let rec f (n : Nat) : Nat = if n = 0 then 0 else f (n - 1) in f 3", ENDS_IN_VALUE, 4,
         "0"},
        {"perturb[wait 1 ; (wait 2 -> wait 3)] (fun x : Nat . x) 4", ENDS_IN_VALUE, 6, "4"},
        {"dn[inj_nat * inj_fun] ((true : ?), ((fun x . x) : ?))", ENDS_IN_ERROR, 1, NULL},
        {"dn[(r(Nat) * inj_fun) ; (inj_nat * r(?))] ((true : ?), ((fun x . x) : ?))", ENDS_IN_ERROR,
         0, NULL},
        {"(fun x . x x) (fun x . x x)", ENDS_OUT_OF_FUEL, ORACLE_FUEL, NULL},
        {"suc 4611686018427387903", ENDS_OUT_OF_RANGE, 0, NULL},
    };
    EACH(i, CASES) {
        expect_answer(&CASES[i]);
    }
}

TEST(data_has_the_values_and_steps_in_the_manual) {
    static const Answer CASES[] = {
        {"[inl 1, inr (inl (-1))]", ENDS_IN_VALUE, 0, "[inl 1, inr (inl (-1))]"},
        {"(inl (-0.0), inr (1.0 /. 0.0), inl [])", ENDS_IN_VALUE, 0,
         "(inl (-0.0), (inr inf, inl []))"},
        {"(strlen \"é\\u0000😀\", \"a\\n\" ^ string (-5))", ENDS_IN_VALUE, 0, "(3, \"a\\n-5\")"},
        {"match [1, 2] with x :: y => (y, x) | [] => err", ENDS_IN_VALUE, 0, "([2], 1)"},
        {"match (inr 2 : ?) with inl x => 0 | inr y => y + 1", ENDS_IN_VALUE, 0, "3"},
        {"(head (([1] : ?) : List Nat), ((1.5 : ?) : Float))", ENDS_IN_VALUE, 0, "(1, 1.5)"},
        {"tail []", ENDS_IN_ERROR, 0, NULL},
        {"let f : ? = fun x . x in dn[List inj_fun] [f, f, f]", ENDS_IN_VALUE, 3, NULL},
        {"let f : ? = fun x . x in dn[List inj_fun] [f, (1 : ?), f, f]", ENDS_IN_ERROR, 1, NULL},
        {"dn[inj_bool + inj_fun] (inr ((fun x . x) : ?))", ENDS_IN_VALUE, 1, "inr <fun>"},
        {"perturb[List (wait 2 + wait 5)] [inl 1, inr 2, inl 3]", ENDS_IN_VALUE, 9, NULL},
        {"perturb[on_list(List (wait 1)) ; on_sum(wait 4 + id)] ([1, 2] : ?)", ENDS_IN_VALUE, 2,
         NULL},
        {"(is_fun (fun x . x), is_ref (ref 1), is_array (ref 1))", ENDS_IN_VALUE, 0,
         "(true, (true, false))"},
    };
    EACH(i, CASES) {
        expect_answer(&CASES[i]);
    }
}

TEST(cells_have_the_values_and_steps_in_the_manual) {
    static const Answer CASES[] = {
        {"let r = ref 1 in r := 2; (!r, r, array 0 0)", ENDS_IN_VALUE, 1, "(2, (<ref>, <array>))"},
        {"let r = ref 1 in (r : ?) := 2; !r", ENDS_IN_VALUE, 2, "2"},
        {"let a = array 2 (ref 1) in (a.(0)) := 5; !(a.(1))", ENDS_IN_VALUE, 3, "5"},
        {"let a = array 2 (ref 1) in a.(0) := ref 5; !(a.(0)) + !(a.(1))", ENDS_IN_VALUE, 4, "6"},
        {"length (array 3 0 : ?)", ENDS_IN_VALUE, 1, "3"},
        {"array (-1) (perturb[wait 2] 0)", ENDS_IN_ERROR, 2, NULL},
        {"up[Ref inj_nat] (ref 1) := true", ENDS_IN_ERROR, 0, NULL},
        {"!(dn[Ref inj_nat] (ref (true : ?)))", ENDS_IN_ERROR, 1, NULL},
        {"let r = perturb[Ref(wait 10, wait 100)] (ref 1) in r := 2; !r + !r", ENDS_IN_VALUE, 122,
         "4"},
        {"(perturb[Array(wait 10, wait 100)] (array 1 0)).(1)", ENDS_IN_ERROR, 0, NULL},
        {"(perturb[Array(wait 10, wait 100)] (array 1 0)).(-1) := 0", ENDS_IN_ERROR, 100, NULL},
        {"perturb[Ref(id, wait 7)] (up[Ref inj_nat] (ref 1)) := true", ENDS_IN_ERROR, 7, NULL},
        {"up[Ref inj_nat] (perturb[Ref(id, wait 7)] (ref 1)) := true", ENDS_IN_ERROR, 0, NULL},
        {"!(perturb[Ref(wait 7, id)] (dn[Ref inj_nat] (ref (() : ?))))", ENDS_IN_ERROR, 1, NULL},
        {"!(dn[Ref inj_nat] (perturb[Ref(wait 7, id)] (ref (() : ?))))", ENDS_IN_ERROR, 8, NULL},
        {"let r = ref (fun x : Nat . x) in r := (fun x : Nat . !r x); !r 0", ENDS_OUT_OF_FUEL,
         ORACLE_FUEL, NULL},
    };
    EACH(i, CASES) {
        expect_answer(&CASES[i]);
    }
}

/* Ends with NULL. */
static const char *const *operands_of(const Type *type) {
    static const char *const BOOLEANS[] = {"true", "false", "err[Bool]", NULL};
    static const char *const NUMBERS[] = {"0",
                                          "1",
                                          "-1",
                                          "2",
                                          "7",
                                          "-7",
                                          "2147483648",
                                          "-2147483648",
                                          "4611686018427387903",
                                          "-4611686018427387904",
                                          "err[Nat]",
                                          NULL};
    /* The machine keeps floats from about 1e-77 to 1e77 in place, and boxes the rest. */
    static const char *const FLOATS[] = {"0.0",
                                         "-0.0",
                                         "0.1",
                                         "-2.5",
                                         "1.0e-77",
                                         "2.0e-77",
                                         "2.0e77",
                                         "3.0e77",
                                         "5.0e-324",
                                         "1.0e308",
                                         "4611686018427387392.0",
                                         "4611686018427387904.0",
                                         "-4611686018427387904.0",
                                         "-4611686018427388928.0",
                                         "-1.0 /. 0.0",
                                         "0.0 /. 0.0",
                                         "err[Float]",
                                         NULL};
    static const char *const STRINGS[] = {"\"\"",          "\"a\"",  "\"ab\"",      "\"a\\u0000b\"",
                                          "\"a\\u0000c\"", "\"é😀\"", "err[String]", NULL};
    static const char *const ANYTHING[] = {
        "0",     "true",        "()",        "fun x . x",       "(1, 2)", "1.5",
        "0.0",   "\"\"",        "inl 1",     "inr 1",           "[]",     "[1]",
        "ref 1", "ref (1 : ?)", "array 1 1", "array 1 (1 : ?)", "err[?]", NULL};
    if (type == BOOL)
        return BOOLEANS;
    if (type == NAT)
        return NUMBERS;
    if (type == FLOAT)
        return FLOATS;
    if (type == STRING)
        return STRINGS;
    assert_true(type == DYN);
    return ANYTHING;
}

static const char *applied(const PrimInfo *prim, const char *a, const char *b) {
    if (prim->arity == 1)
        return text_format("%s (%s)", prim->spelling, a);
    if (prim->level == LEVEL_APPLICATION)
        return text_format("%s (%s) (%s)", prim->spelling, a, b);
    return text_format("(%s) %s (%s)", a, prim->spelling, b);
}

/* The compiler treats constant operands and conditions apart, so each is tried both ways. */
static void compare_operation(const PrimInfo *prim, const char *a, const char *b) {
    const char *lefts[] = {a, "a"};
    const char *rights[] = {b, "b"};
    const char *scope = text_format("let a = %s in let b = %s in", a, b);
    EACH(l, lefts) {
        EACH(r, rights) {
            const char *use = applied(prim, lefts[l], rights[r]);
            compare_with_fuel(term_of(text_format("%s %s", l || r ? scope : "", use)), ORACLE_FUEL);
            if (prim->result == BOOL)
                compare_with_fuel(term_of(text_format("%s if %s then 1 else 2", scope, use)),
                                  ORACLE_FUEL);
        }
    }
}

TEST(every_operator_at_the_edges_of_its_range) {
    EACH(p, PRIMS) {
        const char *const *operands = operands_of(PRIMS[p].operand);
        for (const char *const *a = operands; *a; a++)
            for (const char *const *b = operands; *b; b++)
                compare_operation(&PRIMS[p], *a, *b);
    }
}

TEST(random_programs_and_their_loosenings) {
    Seen seen = {0};
    for (uint64_t i = 0; i < PROGRAMS; i++) {
        Random random = random_stream(1, i);
        const Expr *program = some_program(&random, i);
        const Term *m = elaborated(program);
        const Term *n = elaborated(loosen_somehow(&random, program));
        compare(&seen, observed(&random, i, m, m->type));
        compare(&seen, observed(&random, i, n, m->type));
    }
    expect_variety(&seen);
}

TEST(synchronised_programs) {
    Seen seen = {0};
    int perturbed = 0;
    for (uint64_t i = 0; i < PROGRAMS; i++) {
        Random random = random_stream(2, i);
        const Expr *program = some_program(&random, i);
        Judgment j = {NULL, elaborated(program), elaborated(loosen_somehow(&random, program))};
        Mismatch mismatch = {0};
        j.proof = search_and_check(j.left, j.right, &mismatch);
        if (!j.proof && mismatch.kind == MISMATCH_MOVED_SEAL)
            continue;
        assert_non_null(j.proof);
        Synced synced = synchronise(j);
        perturbed += synced.perturbations > 0;
        compare(&seen, observed(&random, i, synced.left, j.left->type));
        compare(&seen, observed(&random, i, synced.right, j.left->type));
    }
    expect_variety(&seen);
    assert_in_range(perturbed, PROGRAMS / 5, PROGRAMS);
}

/* Up to a looser type, through a perturbation, and down again, by derivations that elaboration
 * would never choose. Some go by way of another type, and may fail. */
static const Term *detour(Random *random, const Term *m) {
    const Type *loose = loosen_type(random, m->type, 40);
    const Type *other = type_meet(mutate_type(random, UINT32_MAX, m->type), loose);
    const Deriv *back = random_deriv(random, m->type, loose, DEPTH);
    m = term_cast(UP, random_deriv(random, m->type, loose, DEPTH), m, NOWHERE);
    m = term_perturb(random_pert(random, m->type->kinds | loose->kinds, loose, false, DEPTH), m);
    if (other && random_percent(random, 15)) {
        const Deriv *c = random_deriv(random, other, loose, DEPTH);
        m = term_cast(UP, c, term_cast(DOWN, c, m, NOWHERE), NOWHERE);
    }
    return term_cast(DOWN, back, m, NOWHERE);
}

static const Term *with_detours(Random *random, const Term *m) {
    for (uint32_t i = 0; i < m->arity; i++)
        m = term_with_part(m, i, with_detours(random, m->parts[i]));
    return random_percent(random, 10) ? detour(random, m) : m;
}

TEST(programs_with_arbitrary_casts_and_perturbations) {
    Seen seen = {0};
    for (uint64_t i = 0; i < PROGRAMS; i++) {
        Random random = random_stream(3, i);
        const Term *m = with_detours(&random, elaborated(some_program(&random, i)));
        compare(&seen, observed(&random, i, m, m->type));
    }
    expect_variety(&seen);
}

TESTS(T(the_evaluator_gives_the_answers_in_the_manual),
      T(data_has_the_values_and_steps_in_the_manual),
      T(cells_have_the_values_and_steps_in_the_manual), T(every_operator_at_the_edges_of_its_range),
      T(random_programs_and_their_loosenings), T(synchronised_programs),
      T(programs_with_arbitrary_casts_and_perturbations))
