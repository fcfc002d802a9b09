#include "fuzzer/generate/program.h"
#include "fuzzer/generate/type.h"
#include "support/support.h"

static const char TYPED[] = "(fun f : Nat -> Nat . f 1) (fun x : Nat . x + 1)";
static const char DYNAMIC[] = "(fun f . f 1) (fun x . x + 1)";

TEST(the_three_ordinary_verdicts) {
    assert_int_equal(verdict_of(TYPED, DYNAMIC).kind, VERDICT_PROVED);
    assert_int_equal(verdict_of(DYNAMIC, TYPED).kind, VERDICT_UNPROVED);
    assert_int_equal(verdict_of(TYPED, "3").kind, VERDICT_REFUTED);
    assert_string_equal(text_of(verdict_of(TYPED, DYNAMIC).empty.synced.left),
                        "(fun f : Nat -> Nat . (perturb[wait 1] f) 1) (fun x : Nat . x + 1)");
}

static Synced leave_one_out(Judgment j) {
    return (Synced){j.left, synchronise(j).right, 0};
}

static Synced add_one(Judgment j) {
    Synced synced = synchronise(j);
    synced.right = term_perturb(pert_wait(1), synced.right);
    return synced;
}

static Synced change_the_answer(Judgment j) {
    (void)j;
    return (Synced){term_of("7"), term_of("7"), 0};
}

static Verdict verdict_with(Synchroniser *synchroniser, const char *left, const char *right) {
    CheckOptions options = check_defaults();
    options.synchroniser = synchroniser;
    return check_claim(claim_of(left, right), options);
}

TEST(a_wrong_synchronisation_is_a_violation) {
    Synchroniser *const wrong[] = {leave_one_out, add_one, change_the_answer};
    EACH(i, wrong) {
        Verdict v = verdict_with(wrong[i], TYPED, DYNAMIC);
        Agreement agreement = verdict_agreement(&v);
        assert_int_equal(v.kind, VERDICT_VIOLATION);
        assert_int_equal(i < 2 ? agreement.lockstep : agreement.left_bisimilar, TRUTH_FALSE);
    }
}

TEST(random_loosenings_synchronise) {
    Grammar grammar = whole_grammar(50);
    int perturbed = 0;
    for (uint64_t i = 0; i < 5000; i++) {
        Random random = random_stream(7, i);
        const Expr *m =
            loosen(&random, generate_program(&random, &grammar), (uint32_t)(i % 3) * 15);
        Claim claim = claim_of_exprs(m, loosen_somehow(&random, m));
        Validation v =
            validate(claim.left.term, claim.right.term, check_defaults().run, synchronise);
        assert_non_null(v.proof);
        assert_false(validation_disagrees(&v));
        if (v.left_run->outcome != OUTCOME_VALUE)
            continue;
        assert_int_equal(v.lockstep, TRUTH_TRUE);
        assert_int_equal(v.left_synced_run->steps, v.right_synced_run->steps);
        assert_in_range(v.left_synced_run->steps, v.right_run->steps,
                        v.left_run->steps + v.right_run->steps);
        perturbed += v.left_synced_run->steps > v.left_run->steps;
    }
    assert_true(perturbed > 1000);
}

TEST(shared_types_and_values_go_through_every_pass) {
    const char *functions = "let p = (fun f : Nat -> Nat . f) in ";
    const char *m = text_format("%s%s", functions, nest("let p = (p, p) in ", "p", "", 60));
    const char *n = text_format("%s%s", functions, nest("let p = (p, p) in ", "(p : ?)", "", 60));
    assert_int_equal(verdict_of(doubled(60, "p"), doubled(60, "(p : ?)")).empty.lockstep,
                     TRUTH_TRUE);
    assert_int_equal(verdict_of(m, n).kind, VERDICT_PROVED);
}

TESTS(T(the_three_ordinary_verdicts), T(a_wrong_synchronisation_is_a_violation),
      T(random_loosenings_synchronise), T(shared_types_and_values_go_through_every_pass))
