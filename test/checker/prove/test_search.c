#include "base/limits.h"
#include "checker/prove/grid.h"
#include "checker/prove/shadow.h"
#include "fuzzer/generate/type.h"
#include "support/support.h"
#include "trusted/core/print_type.h"

/* The rules read as a program, with plain backtracking: exponential, but clearly complete. */
static bool derivable_naively(const Term *m, const Term *n) {
    if (!type_below(m->type, n->type))
        return false;
    return m->kind == TERM_ERR || (term_is_cast(m) && derivable_naively(m->parts[0], n)) ||
           (term_is_cast(n) && derivable_naively(m, n->parts[0])) ||
           (m->kind == TERM_FUN && term_equal(m, n));
}

static const Term *random_stack(Random *random, const Term *term) {
    for (uint32_t casts = random_below(random, 4); casts > 0; casts--)
        term = cast_through_join(term, loosen_type(random, type_of("Nat -> Nat"), 30), term->span);
    return term;
}

TEST(the_search_is_complete_on_stacks_of_casts) {
    const Term *successor = term_of("fun x : Nat . suc x");
    const Term *error = term_of("err[? -> Nat]");
    Random random = {6};
    int found = 0;
    for (int i = 0; i < 20000; i++) {
        const Term *m = random_stack(&random, i % 4 ? successor : error);
        const Term *n = random_stack(&random, successor);
        bool derivable = search_and_check(m, n, &(Mismatch){0}) != NULL;
        assert_int_equal(derivable, derivable_naively(m, n));
        found += derivable;
    }
    assert_in_range(found, 4000, 16000);
}

TEST(a_grid_with_no_path_is_searched_once) {
    const char *m = nest("up[r(Nat)] ", "dn[inj_nat] up[inj_nat] 1", "", 1500);
    const char *n = nest("up[r(Nat)] ", "1", "", 1500);
    assert_non_null(search(term_of(n), term_of(m), &(Mismatch){0}));
    assert_null(search(term_of(m), term_of(n), &(Mismatch){0}));
}

/* The grid has one open cell and no path, so it costs one dead end. */
static void search_after(void *dead_ends) {
    const Term *m = term_of("dn[inj_nat] err");
    const Term *n = term_of("1");
    Grid grid = {{(const Term *[]){m, m->parts[0]}, 1}, {&n, 0}, false, dead_ends, {0, 0}};
    assert_int_equal(grid_find_path(&grid, (Cell[2]){{0, 0}}), 0);
}

TEST(dead_ends_are_limited_from_both_sides) {
    assert_string_equal(complaint(search_after, &(uint64_t){MAX_DEAD_ENDS - 1}), "accepted");
    assert_contains(complaint(search_after, &(uint64_t){MAX_DEAD_ENDS}), "limit of 500 million");
}

TEST(shadows_step_where_casts_step) {
    static const char *const CASES[][3] = {
        {"inj_nat", "id", "id"},
        {"inj_fun", "id", "wait 1"},
        {"inj_forall", "id", "wait 1"},
        {"forall X . inj[X] -> inj[X]", "forall (wait 1 -> id)", "forall (id -> wait 1)"},
        {"inj_fun * inj_fun", "id", "wait 2"},
        {"inj_fun -> inj_fun", "wait 1 -> id", "id -> wait 1"},
        {"dyn(Nat -> Nat -> Nat)", "id", "wait 1 ; id -> wait 1"},
        {"(r(Nat) * inj_fun) ; (inj_nat * r(?)) ; inj_pair", "id", "wait 1"},
    };
    EACH(i, CASES) {
        assert_string_equal(show_pert(shadow(deriv_of(CASES[i][0]), UP)), CASES[i][1]);
        assert_string_equal(show_pert(shadow(deriv_of(CASES[i][0]), DOWN)), CASES[i][2]);
    }
}

TEST(push_wraps_and_pull_unwraps) {
    const Pert *both =
        pert_of("wait 1 ; on_fun(wait 2 -> id) ; on_pair(on_fun(id -> wait 3) * id)");
    assert_string_equal(
        show_pert(push(deriv_of("dyn(Nat -> Nat)"), pert_of("wait 1 ; wait 2 -> id"))),
        "wait 1 ; on_fun(wait 2 -> id)");
    assert_string_equal(show_pert(pull(deriv_of("inj_fun"), both)), "wait 1 ; wait 2 -> id");
    assert_string_equal(show_pert(pull(deriv_of("dyn(Nat * Nat)"), both)), "wait 1");
}

TESTS(T(the_search_is_complete_on_stacks_of_casts), T(a_grid_with_no_path_is_searched_once),
      T(dead_ends_are_limited_from_both_sides), T(shadows_step_where_casts_step),
      T(push_wraps_and_pull_unwraps))
