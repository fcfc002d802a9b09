/* Every proof of an equality ends in term_equal, so it must see each thing that a node holds. */
#include "support/support.h"
#include "trusted/kernel/equality.h"

static void join_with_no_steps(void *data) {
    const Term *const *sides = data;
    kernel_check_equality(sides[0], sides[1], NULL, 0);
}

static bool identified(const char *left, const char *right) {
    const Term *sides[] = {term_of(left), term_of(right)};
    const char *answer = complaint(join_with_no_steps, sides);
    if (strcmp(answer, "accepted") == 0)
        return true;
    assert_contains(answer, "must join the two terms");
    return false;
}

/* Each is the same as a second copy of itself, and as no other. */
static void expect_distinct(const char *const *programs, size_t count) {
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            if (identified(programs[i], programs[j]) != (i == j))
                fail_msg("`%s` and `%s`", programs[i], programs[j]);
}

TEST(terms_that_differ_in_one_thing_are_distinct) {
    static const char *const PROGRAMS[] = {
        "0",
        "1",
        "4294967296",
        "false",
        "true",
        "()",
        "err[Nat]",
        "err[Bool]",
        "fun x y . x",
        "fun x y . y",
        "fun x : Nat . 0",
        "fun x : Bool . 0",
        "(0, 0)",
        "(0, 1)",
        "(1, 0)",
        "let p = (0, 0) in 0",
        "let (a, b) = (0, 0) in 0",
        "if true then 0 else 0",
        "if false then 0 else 0",
        "if true then 1 else 0",
        "if true then 0 else 1",
        "up[r(Nat)] 0",
        "dn[r(Nat)] 0",
        "up[r(Nat) ; r(Nat)] 0",
        "dn[r(Nat) ; r(Nat)] 0",
        "let f = fun x . x in 0",
        "let rec f : ? -> ? = fun x . x in 0",
    };
    expect_distinct(PROGRAMS, COUNT_OF(PROGRAMS));
}

TEST(data_that_differs_in_one_thing_is_distinct) {
    static const char *const PROGRAMS[] = {
        "0",
        "0.0",
        "-0.0",
        "1.0",
        "1.0000000000000002",
        "\"\"",
        "\"0\"",
        "\"a\\u0000b\"",
        "\"a\\u0000c\"",
        "\"a\"",
        "\"\\u00e9\"",
        "\"e\\u0301\"",
        "inl err[?]",
        "inr err[?]",
        "[]",
        "[err[?]]",
        "ref 0",
        "ref 1",
        "array 1 0",
        "array 0 1",
        "!err[Ref Nat]",
        "length err[Array Nat]",
        "match err[? + ?] with inl x => x | inr y => err[?]",
        "match err[? + ?] with inr x => x | inl y => err[?]",
        "match err[List ?] with [] => err[?] | x :: y => x",
        "perturb[Ref(wait 1, id)] err[Ref ?]",
        "perturb[Ref(id, wait 1)] err[Ref ?]",
        "perturb[wait 1 + id] err[? + ?]",
        "perturb[id + wait 1] err[? + ?]",
        "perturb[on_ref(id)] err[?]",
        "perturb[on_array(id)] err[?]",
        "perturb[on_list(id)] err[?]",
        "perturb[on_sum(id)] err[?]",
    };
    expect_distinct(PROGRAMS, COUNT_OF(PROGRAMS));
    assert_true(identified("(0.10, \"\\u0061\")", "(1.0e-1, \"a\")"));
    assert_true(identified("match inl 1 with inl x => x | inr y => 0",
                           "match inl 1 with inr a => 0 | inl b => b"));
}

TEST(all_operators_are_distinct) {
    const char *programs[PRIM_COUNT];
    EACH(i, programs) {
        const char *operand = text_of(term_new(TERM_ERR, PRIMS[i].operand, (Span){0}, 0, NULL));
        const char *name = PRIMS[i].spelling;
        if (PRIMS[i].arity == 1)
            programs[i] = text_format("%s %s", name, operand);
        else if (PRIMS[i].level == LEVEL_APPLICATION)
            programs[i] = text_format("%s %s %s", name, operand, operand);
        else
            programs[i] = text_format("%s %s %s", operand, name, operand);
    }
    expect_distinct(programs, COUNT_OF(programs));
}

TEST(all_perturbations_are_distinct) {
    static const char *const PERTS[] = {
        "id",
        "wait 0",
        "wait 1",
        "wait 2",
        "wait 1 ; wait 2",
        "wait 2 ; wait 1",
        "on_fun(id)",
        "on_pair(id)",
        "on_fun(id -> id)",
        "on_fun(id ; id)",
        "on_fun(wait 1 -> id)",
        "on_fun(wait 2 -> id)",
        "on_fun(id -> wait 1)",
    };
    const char *programs[COUNT_OF(PERTS)];
    EACH(i, programs) {
        programs[i] = text_format("perturb[%s] err[?]", PERTS[i]);
    }
    expect_distinct(programs, COUNT_OF(programs));
}

/* The two have one size, so only their arities keep term_equal within their parts. */
TEST(let_recs_of_different_lengths_are_distinct) {
    const Term *one = term_of("let rec f : ? -> ? = fun x . x in suc suc 0");
    const Term *two = term_of("let rec f : ? -> ? = fun x . x and g : ? -> ? = fun x . x in 0");
    assert_int_equal(one->size, two->size);
    assert_false(term_same_node(one, two));
}

TEST(names_and_positions_do_not_count) {
    assert_true(identified("fun x . let (a, b) = x in a", "fun y .\n  fst y"));
    assert_true(identified("let rec f x = f x in f", "let rec g y = g y in g"));
}

TESTS(T(terms_that_differ_in_one_thing_are_distinct), T(data_that_differs_in_one_thing_is_distinct),
      T(all_operators_are_distinct), T(all_perturbations_are_distinct),
      T(let_recs_of_different_lengths_are_distinct), T(names_and_positions_do_not_count))
