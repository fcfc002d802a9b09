/* Probing polymorphic and sealed values. */
#include "support/support.h"

#include "checker/print/print.h"
#include "checker/probe/context/callers.h"
#include "checker/probe/prober/fault.h"
#include "checker/surface/features.h"
#include "fuzzer/generate/program.h"
#include "fuzzer/generate/type.h"

enum { CLAIMS = 200 };

static const char *context_of(const Probe *probe) {
    if (!probe)
        return "none";
    return probe->context ? print_expr(probe->context, (Layout){0}) : "□";
}

static Verdict checked(const char *left, const char *right, const char *callers) {
    CheckOptions options = check_defaults();
    if (!callers_named(callers, &options.callers))
        options.callers = callers_parse(source_of(callers));
    return check_claim(claim_of(left, right), options);
}

static const Run *replayed(const Term *term) {
    return run_term(term_of(text_of(term)), check_defaults().run);
}

static void assert_witness_replays(const Probe *witness) {
    assert_non_null(witness);
    assert_false(witness->context && caller_seals_implicitly(witness->context));
    assert_int_equal(runs_below(replayed(witness->in.left), replayed(witness->in.right)),
                     TRUTH_FALSE);
}

TEST(witnesses_are_short) {
    static const char *const CASES[][3] = {
        {"/\\X . fun (x : X) (y : X) . x", "/\\X . fun (x : X) (y : X) . y",
         "let x = □ @(X = Nat) in unseal[X] (x (seal[X] 0) (seal[X] 1))"},
        {"/\\X . fun (f : X -> X) (x : X) . f (f x)",
         "/\\X . fun (f : X -> X) (x : X) . f (f (f x))",
         "let x = □ @(X = Nat) in unseal[X] (x (fun y . seal[X] (unseal[X] y + 1)) (seal[X] 0))"},
        {"fun f : forall X . X -> X -> X . f @Nat 1 2",
         "fun f : forall X . X -> X -> X . f @Nat 1 1", "□ (/\\X . fun x y . y)"},
    };
    EACH(i, CASES) {
        Verdict v = verdict_of(CASES[i][0], CASES[i][1]);
        assert_string_equal(context_of(verdict_witness(&v)), CASES[i][2]);
    }
}

/* Each row is a program with `%s` in it, and what stands there on each side. */
TEST(programs_that_differ_under_seals_are_refuted) {
    static const char *const CASES[][3] = {
        {"/\\X . fun p : X * X . %s", "p", "(snd p, fst p)"},
        {"((/\\X . fun (x : X) (y : X) . %s) : ?)", "x", "y"},
        {"/\\X . /\\Y . fun (x : X) (y : Y) . (%s : ?)", "x", "y"},
        {"/\\X . fun (x : X) (y : X) . %s", "[x, y]", "[x, x]"},
        {"/\\X . fun (x : X) (y : X) (n : Nat) . if n = 7351 then %s else x", "x", "y"},
        {"/\\X . fun (f : X -> Bool) (x : X) (y : X) . if f %s then x else y", "x", "y"},
        {"/\\X . fun (r : Ref X) (x : X) . %s", "r := x", "()"},
        {"/\\X . fun x : X . let r = ref x in fun y : X . let old = !r in %s; old", "r := y", "()"},
        {"let c = ref 0 in /\\X . c := !c + 1; %s", "!c", "1"},
        {"fun k : (forall X . X -> X -> X) -> Nat . k (/\\X . fun (x : X) (y : X) . %s)", "x", "y"},
        {"hide X = Nat in ((seal[X] 0, (fun x : X . seal[X] (unseal[X] x + %s),"
         " fun x : X . unseal[X] x)) : ?)",
         "1", "2"},
        {"/\\R . fun k : (forall X . X * (X -> X) * (X -> Nat) -> R) . k @Nat"
         " (0, (fun x : Nat . x + %s, fun x : Nat . x))",
         "1", "2"},
    };
    EACH(i, CASES) {
        const char *at = strstr(CASES[i][0], "%s");
        const char *sides[2];
        EACH(side, sides) {
            sides[side] = text_format("%.*s%s%s", (int)(at - CASES[i][0]), CASES[i][0],
                                      CASES[i][1 + side], at + 2);
        }
        Verdict v = verdict_of(sides[0], sides[1]);
        assert_string_equal(text_format("%s: %s", sides[1], VERDICT_NAMES[v.kind]),
                            text_format("%s: refuted", sides[1]));
        assert_witness_replays(verdict_witness(&v));
    }
}

TEST(the_gate_looks_under_a_forall) {
    static const char *const CASES[][5] = {
        {"/\\X . fun x : X . x", "/\\X . fun x . x", "any", "let x = □ @(X = Nat) in x 0",
         "caller"},
        {"/\\X . fun x : X . x", "/\\X . fun x . x", "typed", "none", NULL},
        {"/\\X . fun x : X . x", "/\\X . fun x : X . x", "any", "none", NULL},
        {"/\\X . ((true : ?) : Nat)", "/\\X . (true : ?)", "typed", "let x = □ @(X = Nat) in x",
         "program"},
        {"/\\X . fun x : X . (((x : ?) : Nat); x)", "/\\X . fun x : X . (((x : ?) : ?); x)",
         "typed", "let x = □ @(X = Nat) in unseal[X] (x (seal[X] 0))", "program"},
        /* The right's result is sealed, and nothing more can be done with it. */
        {"fun n : Nat . hide X = Nat in (seal[X] n : ?)", "fun n . hide X = ? in (seal[X] n : ?)",
         "any", "□ true", "caller"},
        /* The error only comes earlier. */
        {"fun n : Nat . /\\X . n + 1", "fun n . /\\X . n + 1", "any", "none", NULL},
    };
    EACH(i, CASES) {
        Verdict v = checked(CASES[i][0], CASES[i][1], CASES[i][2]);
        assert_int_equal(v.kind, VERDICT_PROVED);
        assert_string_equal(context_of(v.probing.new_error), CASES[i][3]);
        if (CASES[i][4])
            assert_string_equal(FAULT_NAMES[v.probing.new_errors.items[0].fault], CASES[i][4]);
        else
            assert_int_equal(verdict_new_errors(&v), NEW_ERRORS_NONE);
    }
}

TEST(a_caller_that_moves_a_seal_is_no_violation) {
    static const char *const CASES[][3] = {
        {"/\\X . fun x : ? . (x : X)", "□ @Nat 1", "□ @Nat 1"},
        {"/\\X . fun x : X . (x : ?)", "□ @Nat 1", "□ @Nat 1"},
        {"/\\X . fun x . x", "□ @Nat 1", "none"},
        {"/\\X . fun x : ? . (x : X)", "let f = □ @(Y = Nat) in unseal[Y] (f (seal[Y] 1))", "none"},
    };
    EACH(i, CASES) {
        Verdict v = checked("/\\X . fun x : X . (x : X)", CASES[i][0], CASES[i][1]);
        assert_int_equal(v.kind, VERDICT_PROVED);
        assert_string_equal(context_of(v.probing.moved_seal), CASES[i][2]);
        assert_null(v.probing.new_error);
    }
}

/* Each claim is a loosening, read forwards and backwards. */
static void assert_reports_replay(Features features, CallersKind callers) {
    Grammar grammar = whole_grammar(20);
    grammar_add_features(&grammar, features);
    CheckOptions options = check_defaults();
    options.probes = 60;
    options.callers.kind = callers;
    const Type *types[] = {
        type_of("forall X . X -> X"), type_of("forall X . (X -> X) -> X -> X * ?"),
        type_of("(forall X . X -> X) -> ?"), type_of("forall X . forall Y . X * Y -> ?")};
    int witnesses = 0;
    for (uint64_t i = 0; i < CLAIMS; i++) {
        Random random = random_stream(8, i);
        const Expr *m = generate_term(&random, &grammar, RANDOM_ITEM(&random, types));
        const Expr *n = loosen_somehow(&random, m);
        Verdict v = check_claim(i % 2 ? claim_of_exprs(m, n) : claim_of_exprs(n, m), options);
        assert_true(i % 2 == 0 || v.kind == VERDICT_PROVED);
        assert_int_not_equal(v.kind, VERDICT_VIOLATION);
        if (verdict_witness(&v)) {
            assert_witness_replays(verdict_witness(&v));
            witnesses++;
        }
        if (v.probing.new_error) {
            assert_int_equal(replayed(v.probing.new_error->in.left)->outcome, OUTCOME_ERROR);
            assert_int_equal(replayed(v.probing.new_error->in.right)->outcome, OUTCOME_VALUE);
        }
    }
    assert_true(witnesses > CLAIMS / 10);
}

TEST(what_is_reported_replays) {
    assert_reports_replay(FEATURE_CORE | FEATURE_SEALS, CALLERS_TYPED);
    assert_reports_replay(FEATURES_ALL | FEATURE_SEALS, CALLERS_ANY);
}

TESTS(T(witnesses_are_short), T(programs_that_differ_under_seals_are_refuted),
      T(the_gate_looks_under_a_forall), T(a_caller_that_moves_a_seal_is_no_violation),
      T(what_is_reported_replays))
