#include "fuzzer/generate/type.h"
#include "support/support.h"
#include "trusted/core/print_type.h"

static const Type *any_type(Random *random) {
    return loosen_type(random, random_type(random, UINT32_MAX, 3), 15);
}

TEST(join_and_meet_are_the_bounds_of_precision) {
    Random random = {1};
    for (int i = 0; i < 20000; i++) {
        const Type *a = any_type(&random);
        const Type *b = i % 2 ? any_type(&random) : mutate_type(&random, UINT32_MAX, a);
        const Type *join = type_join(a, b);
        const Type *meet = type_meet(a, b);
        const Type *above = loosen_type(&random, a, 30);
        assert_true(type_below(a, join) && type_below(b, join));
        assert_true(!meet || (type_below(meet, a) && type_below(meet, b)));
        assert_int_equal(type_below(b, above), type_below(join, above));
        assert_ptr_equal(type_meet(a, above), a);
        assert_int_equal(type_below(a, b), deriv_between(a, b) != NULL);
    }
}

/* This allocates enough for several collections, which sweep the table of types. */
TEST(equal_types_stay_one_pointer) {
    const Type *kept = type_of("(Nat -> Bool) * ? -> Unit");
    Random random = {2};
    for (int i = 0; i < 100000; i++) {
        const Type *type = random_type(&random, UINT32_MAX, 5);
        assert_ptr_equal(type_of(show_type(type, i % 2)), type);
    }
    assert_ptr_equal(type_of("(int → BOOL) × ★ ⇀ unit"), kept);
}

TEST(types_that_share_parts_stay_cheap) {
    const Type *precise = NAT;
    const Type *loose = DYN;
    for (int i = 0; i < 200; i++) {
        precise = type_fun(precise, precise);
        loose = type_fun(loose, loose);
    }
    assert_ptr_equal(type_join(precise, loose), loose);
    assert_ptr_equal(type_meet(precise, loose), precise);
    assert_ptr_equal(deriv_between(precise, loose)->target, loose);
    assert_true(text_ends_with(show_type(precise, false), "..."));
}

TEST(derivations_and_perturbations_parse_back) {
    Random random = {3};
    for (int i = 0; i < 3000; i++) {
        const Type *a = any_type(&random);
        const Deriv *c = random_deriv(&random, a, loosen_type(&random, a, 30), i % 5);
        const Pert *k = random_pert(&random, UINT32_MAX, a, false, 4);
        Buffer brief = {0};
        put_deriv_briefly(&brief, c, (Notation){0});
        assert_ptr_equal(deriv_of(show_deriv(c, false)), c);
        assert_ptr_equal(deriv_of(buffer_text(&brief)), c);
        assert_true(pert_fits(k, a) && pert_equal(pert_of(show_pert(k)), k));
    }
}

TEST(a_parenthesis_may_open_a_type_or_a_derivation) {
    assert_ptr_equal(deriv_of("((Nat) -> Nat) <= ?"), deriv_of("dyn(Nat -> Nat)"));
    assert_ptr_equal(deriv_of("((Nat <= dyn)) -> (? ⊑ any)"), deriv_of("inj_nat -> r(?)"));
}

TEST(injections_may_be_spelt_as_in_the_paper) {
    static const char *const SAME[][2] = {
        {"Inj→", "inj_fun"},
        {"Inj_→", "inj_fun"},
        {"Inj ⇀", "inj_fun"},
        {"inj->", "inj_fun"},
        {"inj_arr", "inj_fun"},
        {"Inj×", "inj_pair"},
        {"(Inj_*)", "inj_pair"},
        {"inj_times", "inj_pair"},
        {"Injℕ", "inj_nat"},
        {"Inj ℕ", "inj_nat"},
        {"InjN", "inj_nat"},
        {"Inj_Nat", "inj_nat"},
        {"Inj𝔹", "inj_bool"},
        {"InjUnit", "inj_unit"},
        {"Inj→ ⇀ Inj× × Inj×", "inj_fun -> inj_pair * inj_pair"},
    };
    EACH(i, SAME) {
        assert_ptr_equal(deriv_of(SAME[i][0]), deriv_of(SAME[i][1]));
    }
    assert_contains(complaint_about("up[Inj] 1"), "1:4: unknown derivation `Inj`");
    assert_contains(complaint_about("up[inj_tree] 1"), "1:4: unknown derivation");
    assert_string_equal(complaint_about("fun Inj inj_arr . Inj * inj_arr"), "accepted");
}

TEST(adjacent_derivations_compose_first_to_last) {
    static const char *const SAME[][2] = {
        {"(Injℕ ⇀ Injℕ)Inj→", "(inj_nat -> inj_nat) ; inj_fun"},
        {"r(Nat)inj_nat r(?)", "r(Nat) ; inj_nat ; r(?)"},
        {"r(Nat) inj_nat -> inj_bool (r(?))", "(r(Nat) ; inj_nat) -> (inj_bool ; r(?))"},
        {"inj_nat r(?) * dyn(Bool) r(?) ; Inj×", "(inj_nat ; r(?)) * (inj_bool ; r(?)) ; inj_pair"},
    };
    EACH(i, SAME) {
        assert_ptr_equal(deriv_of(SAME[i][0]), deriv_of(SAME[i][1]));
    }
    assert_contains(complaint_about("up[inj_nat r(Nat)] 1"), "1:12: these derivations do not");
    assert_contains(complaint_about("up[inj_nat Nat] 1"), "one side is a type");
    assert_contains(complaint_about("err[Nat Nat]"), "1:9: expected `]`");
    assert_contains(complaint_about("perturb[id id] 1"), "1:12: expected `]`");
    assert_contains(complaint_about(text_format("up[%s] 1", nest("r(Nat) ", "", "", 10002))),
                    "10,000 deep");
}

TESTS(T(injections_may_be_spelt_as_in_the_paper), T(adjacent_derivations_compose_first_to_last),
      T(join_and_meet_are_the_bounds_of_precision), T(equal_types_stay_one_pointer),
      T(types_that_share_parts_stay_cheap), T(derivations_and_perturbations_parse_back),
      T(a_parenthesis_may_open_a_type_or_a_derivation))
