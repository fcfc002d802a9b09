#include "checker/print/print.h"
#include "checker/surface/features.h"
#include "fuzzer/generate/program.h"
#include "fuzzer/generate/type.h"
#include "support/support.h"
#include "trusted/core/print_type.h"

static const char *context_of(const Probe *probe) {
    if (!probe)
        return "none";
    return probe->context ? print_expr(probe->context, (Layout){0}) : "□";
}

TEST(witnesses_are_found_in_corners_and_are_short) {
    static const char *const CASES[][3] = {
        {"fun x : Nat . x * 7 + 3 = 1004", "fun x : Nat . false", "□ 143"},
        {"fun x y z . x = 3 && y = 17 && z = 99", "fun x y z . false", "□ 3 17 99"},
        {"fun x : Nat . x < 0", "fun x : Nat . false", "□ (-1)"},
        {"(1, fun b : Bool . b)", "(1, fun b : Bool . true)", "(snd □) false"},
        {"fun f : Nat -> Nat . f 1", "fun f : Nat -> Nat . f 2", "□ (fun x . x)"},
        {"fun g : ? -> Bool . g (fun x . x = 55)", "fun g : ? -> Bool . g (fun x . false)",
         "□ (fun x . x 55)"},
        {"((fun x . x) : ?)", "((fun x : Nat . x) : ?)", "□ true"},
        {"fun a b c . a 1 + fst b = 12 && c", "fun a b c . false", "□ (fun x . 12) (0, 0) true"},
        {"fun x : Nat . x + 1", "fun x : Nat . 1 + x", "none"},
    };
    EACH(i, CASES) {
        Verdict v = verdict_of(CASES[i][0], CASES[i][1]);
        assert_string_equal(context_of(verdict_witness(&v)), CASES[i][2]);
    }
}

TEST(new_errors_are_found_and_traced_to_an_annotation) {
    static const char *const CASES[][4] = {
        {"fun x : Nat . x", "fun x . x", "□ true", "Nat"},
        {"(fun x : Bool . fun y : Nat . 0) true ((() : Unit) : ?)",
         "(fun x . fun y . 0) true ((() : ?) : ?)", "□", "Nat"},
        {"fun (a : Nat) b . if a = 1234 then ((b : Bool) : ?) else b",
         "fun (a : Nat) b . if a = 1234 then ((b : ?) : ?) else b", "□ 1234 0", "Bool"},
        {"fun (k : (Nat -> Nat) -> ?) . k (fun z . 5)", "fun k . k (fun z . 5)",
         "□ (fun x . x true)", "(Nat -> Nat) -> ?"},
    };
    EACH(i, CASES) {
        Verdict v = verdict_of(CASES[i][0], CASES[i][1]);
        Culprits culprits = verdict_culprits(&v, v.probing.new_error);
        assert_int_equal(v.kind, VERDICT_PROVED);
        assert_string_equal(context_of(v.probing.new_error), CASES[i][2]);
        assert_int_equal(culprits.count, 1);
        assert_string_equal(show_type(culprits.items[0].written.type, false), CASES[i][3]);
    }
}

TEST(an_error_that_only_comes_earlier_is_not_new) {
    assert_null(verdict_of("fun f : ? -> ? . fun x . f x", "fun f x . f x").probing.new_error);
    assert_null(verdict_of("fun x : Nat . x + 1", "fun x . x + 1").probing.new_error);
}

static Synced unsynchronised(Judgment j) {
    return (Synced){j.left, j.right, 0};
}

TEST(each_probe_is_run_in_lock_step) {
    CheckOptions options = check_defaults();
    options.synchroniser = unsynchronised;
    Claim claim = claim_of("fun f : ? -> ? . f (f 1)", "fun f . f (f 1)");
    Verdict v = check_claim(claim, options);
    assert_int_equal(v.kind, VERDICT_VIOLATION);
    assert_int_equal(v.empty.lockstep, TRUTH_TRUE);
    assert_int_equal(verdict_agreement(&v).lockstep, TRUTH_FALSE);
    options.probes = 0;
    assert_int_equal(check_claim(claim, options).kind, VERDICT_PROVED);
}

static const Run *replayed(const Term *term) {
    return run_term(term_of(text_of(term)), check_defaults().run);
}

/* Each claim is a loosening, read forwards and backwards. */
static void assert_reports_replay(Features features) {
    Grammar grammar = whole_grammar(20);
    grammar_add_features(&grammar, features);
    CheckOptions options = check_defaults();
    options.probes = 40;
    int witnesses = 0;
    int new_errors = 0;
    for (uint64_t i = 0; i < 400; i++) {
        Random random = random_stream(8, i);
        const Expr *m =
            generate_term(&random, &grammar, type_fun(random_type(&random, grammar.types, 2), DYN));
        const Expr *n = loosen_somehow(&random, m);
        Verdict v = check_claim(i % 2 ? claim_of_exprs(m, n) : claim_of_exprs(n, m), options);
        const Probe *witness = verdict_witness(&v);
        const Probe *new_error = v.probing.new_error;
        assert_true(i % 2 == 0 || v.kind == VERDICT_PROVED);
        if (witness)
            assert_int_equal(runs_below(replayed(witness->in.left), replayed(witness->in.right)),
                             TRUTH_FALSE);
        if (new_error) {
            assert_int_equal(replayed(new_error->in.left)->outcome, OUTCOME_ERROR);
            assert_int_equal(replayed(new_error->in.right)->outcome, OUTCOME_VALUE);
        }
        witnesses += witness != NULL;
        new_errors += new_error != NULL;
    }
    assert_true(witnesses > 40 && new_errors > 40);
}

TEST(what_is_reported_replays) {
    assert_reports_replay(FEATURE_CORE);
    assert_reports_replay(FEATURES_ALL);
}

static const char *why_not(const char *left, const char *right) {
    Explanation why = verdict_of(left, right).mismatch;
    return text_format("%u %u %s%s%s", why.left.start, why.right.start, why.reason,
                       why.converse ? " converse" : "", why.retraction ? " retraction" : "");
}

TEST(a_mismatch_is_the_innermost_place) {
    assert_string_equal(why_not("(1, 2 + 3)", "(1, (2 : ?) + 4)"),
                        "8 14 the left has the number 3 where the right has the number 4");
    assert_contains(why_not("fun x . 1", "fun x : Nat . 1"), "0 8 `x` has type ? on the left");
    assert_contains(why_not("fun x . 1", "fun x : Nat . 1"), "less precise converse");
    assert_contains(why_not("fun x y . x", "fun z z . z"), "10 10 these two are bound");
    assert_contains(why_not("perturb[id] 1", "perturb[id] 1"), "gradcheck sim");
    assert_contains(why_not("((3 : ?) : Nat)", "3"), " retraction");
    assert_lacks(why_not("((3 : ?) : Nat)", "4"), " retraction");
    assert_lacks(why_not("(3 : ?)", "3"), " retraction");
}

TESTS(T(witnesses_are_found_in_corners_and_are_short),
      T(new_errors_are_found_and_traced_to_an_annotation),
      T(an_error_that_only_comes_earlier_is_not_new), T(each_probe_is_run_in_lock_step),
      T(what_is_reported_replays), T(a_mismatch_is_the_innermost_place))
