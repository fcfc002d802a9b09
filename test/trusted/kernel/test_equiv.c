#include "checker/prove/normalise.h"
#include "checker/prove/rewrites.h"
#include "fuzzer/generate/type.h"
#include "trusted/kernel/guards.h"

typedef struct {
    const char *equation, *from, *to;
} Step;

static void take_step(void *data) {
    const Step *step = data;
    Equation equation;
    assert_true(equation_named(step->equation, &equation));
    assert_string_equal(equation_name(equation), step->equation);
    equiv_by(equation, deriv_of(step->from), deriv_of(step->to));
}

static const Step INSTANCES[] = {
    {"left-unit", "r(Nat) ; inj_nat", "inj_nat"},
    {"right-unit", "inj_nat", "inj_nat ; r(?)"},
    {"assoc", "inj_nat * r(Nat) ; (r(?) * inj_nat ; inj_pair)",
     "(inj_nat * r(Nat) ; r(?) * inj_nat) ; inj_pair"},
    {"refl-fun", "r(Nat -> ?)", "r(Nat) -> r(?)"},
    {"refl-pair", "r(Nat * ?)", "r(Nat) * r(?)"},
    {"comp-fun", "r(Nat) -> inj_nat ; inj_nat -> r(?)", "(r(Nat) ; inj_nat) -> (inj_nat ; r(?))"},
    {"comp-pair", "r(Nat) * inj_nat ; inj_nat * r(?)", "(r(Nat) ; inj_nat) * (inj_nat ; r(?))"},
    {"refl-sum", "r(Nat + ?)", "r(Nat) + r(?)"},
    {"refl-list", "r(List Nat)", "List r(Nat)"},
    {"refl-ref", "r(Ref Nat)", "Ref r(Nat)"},
    {"refl-array", "r(Array Nat)", "Array r(Nat)"},
    {"comp-sum", "r(Nat) + inj_nat ; inj_nat + r(?)", "(r(Nat) ; inj_nat) + (inj_nat ; r(?))"},
    {"comp-list", "List r(Float) ; List inj_float", "List (r(Float) ; inj_float)"},
    {"comp-ref", "Ref r(Nat) ; Ref inj_nat", "Ref (r(Nat) ; inj_nat)"},
    {"comp-array", "Array r(String) ; Array inj_string", "Array (r(String) ; inj_string)"},
};

TEST(each_equation_justifies_its_own_instances_and_no_others) {
    EACH(i, INSTANCES) {
        EACH(j, INSTANCES) {
            const char *e = INSTANCES[j].equation;
            const char *answer = i == j ? "accepted" : "must differ by one use";
            const char *from = INSTANCES[i].from;
            const char *to = INSTANCES[i].to;
            Step inside = {e, text_format("r(?) -> (%s)", to), text_format("r(?) -> (%s)", from)};
            assert_contains(refusal(take_step, &(Step){e, from, to}), answer);
            assert_contains(refusal(take_step, &inside), answer);
        }
    }
}

TEST(near_instances_are_refused) {
    static const Step FORGED[] = {
        {"left-unit", "inj_nat", "inj_nat"},
        {"left-unit", "r(Nat) ; inj_nat", "inj_bool"},
        {"left-unit", "(r(?) ; r(?)) * (r(?) ; r(?))", "r(?) * r(?)"},
        {"left-unit", "(r(?) ; r(?)) * r(?)", "r(?) -> r(?)"},
        {"assoc", "inj_nat ; r(?) ; r(?)", "(inj_bool ; r(?)) ; r(?)"},
        {"refl-fun", "r(Nat -> ?)", "inj_nat -> r(?)"},
        {"refl-fun", "r(Nat -> ?)", "r(?) -> r(?)"},
        {"comp-pair", "r(Nat) * r(?) ; r(Nat) * r(?)", "(r(?) ; r(?)) * (r(Nat) ; r(Nat))"},
        {"left-unit", "r(?) -> r(?)", "r(?)"},
        {"left-unit", "r(Nat) ; inj_nat", "r(Nat)"},
        {"assoc", "r(?) ; r(?) ; r(?)", "(r(?) ; r(?)) * r(?)"},
        {"assoc", "r(Nat) ; r(Nat) ; inj_nat", "(r(Nat) ; r(Nat)) ; r(Nat)"},
        {"refl-fun", "r(? -> Nat)", "r(?) -> inj_nat"},
        {"comp-pair", "r(?) * r(?) ; r(?) * r(?)", "(r(?) ; r(?)) -> (r(?) ; r(?))"},
        {"comp-pair", "r(?) * r(?) ; r(?) * r(?)", "(inj_nat ; r(?)) * (r(?) ; r(?))"},
        {"comp-pair", "r(?) * r(?) ; r(?) * r(?)", "(r(?) ; r(?)) * (inj_nat ; r(?))"},
        {"refl-ref", "r(Ref Nat)", "Ref inj_nat"},
        {"refl-ref", "r(Ref Nat)", "Array r(Nat)"},
        {"comp-list", "List r(?) ; List r(?)", "Ref (r(?) ; r(?))"},
        {"comp-ref", "Ref r(?) ; Ref r(?)", "Ref (inj_nat ; r(?))"},
        {"left-unit", "Ref (r(?) ; r(?))", "Array r(?)"},
        {"left-unit", "(r(?) ; r(?)) + r(?)", "r(?) * r(?)"},
    };
    EACH(i, FORGED) {
        assert_contains(refusal(take_step, &FORGED[i]), "must differ by one use");
    }
}

static void chain_unrelated(void *congruence) {
    const Equiv *nat = equiv_refl(deriv_of("inj_nat"));
    const Equiv *boolean = equiv_refl(deriv_of("inj_bool"));
    if (congruence)
        equiv_cong(deriv_of("inj_nat ; r(?)"), (const Equiv *[]){nat, boolean});
    else
        equiv_trans(nat, boolean);
}

TEST(congruence_leaves_a_node_with_no_parts_as_it_is) {
    const Equiv *unknown = equiv_refl(deriv_of("r(?)"));
    const Deriv *leaves[] = {deriv_of("r(Nat * Nat)"), deriv_of("inj_pair")};
    EACH(i, leaves) {
        const EquivView *is =
            equiv_view(equiv_cong(leaves[i], (const Equiv *[]){unknown, unknown}));
        assert_ptr_equal(is->from, leaves[i]);
        assert_ptr_equal(is->to, leaves[i]);
    }
}

TEST(proofs_combine_only_where_they_meet) {
    assert_contains(refusal(chain_unrelated, NULL), "transitivity: ");
    assert_contains(refusal(chain_unrelated, ""), "congruence: ");
}

/* The paper's theorem, by rewriting; and the listed steps are checked again one at a time. */
TEST(thinness) {
    Random random = {5};
    for (int i = 0; i < 3000; i++) {
        const Type *a = random_type(&random, UINT32_MAX, 3);
        const Type *b = loosen_type(&random, a, 25);
        const Deriv *c = random_deriv(&random, a, b, 4);
        const Deriv *d = random_deriv(&random, a, b, 4);
        assert_ptr_equal(equiv_view(normalise(c))->to, deriv_between(a, b));
        assert_true(a == b || !prove_equiv(c, deriv_refl(a)));
        Rewrites chain = rewrites_of(prove_equiv(c, d));
        for (size_t n = 0; n < chain.steps.count; n++)
            c = equiv_view(equiv_by(chain.steps.items[n].equation, c, chain.steps.items[n].to))->to;
        assert_ptr_equal(c, d);
    }
}

EVERY_GUARD_OF("equiv")

TESTS(T(each_equation_justifies_its_own_instances_and_no_others), T(near_instances_are_refused),
      T(proofs_combine_only_where_they_meet), T(congruence_leaves_a_node_with_no_parts_as_it_is),
      T(thinness), T(every_guard_has_refused_a_case))
