/* The semantics `monotonic`, `copying` and `space-efficient`, and what a run costs. */
#include "checker/check/comparison.h"
#include "checker/run/trace.h"
#include "support/support.h"

enum { FUEL = 10000000 };

static MeasuredRun measured(const Semantics *semantics, const char *program) {
    RunSettings settings = {
        .semantics = semantics, .fuel = FUEL, .work = DEFAULT_WORK, .measures = NEW(Measures)};
    const Run *run = run_term(term_of(program), settings);
    return (MeasuredRun){semantics, run, *settings.measures};
}

/* The value as it prints, or else the name of the outcome. */
static const char *answer_of(const Run *run) {
    return run->outcome == OUTCOME_VALUE ? run_value_text(run, 200) : OUTCOME_NAMES[run->outcome];
}

static void expect_answer(const Semantics *semantics, const char *program, const char *wanted) {
    const char *got = answer_of(measured(semantics, program).run);
    if (!text_equal(got, wanted))
        fail_msg("under %s, %s gives %s, not %s", semantics->name, program, got, wanted);
}

TEST(references_are_cast_in_three_ways) {
    const Semantics *const COLUMNS[] = {&NATURAL, &SPACE_EFFICIENT, &MONOTONIC, &COPYING};
    static const char *const CASES[][1 + COUNT_OF(COLUMNS)] = {
        /* When the contents are checked. */
        {"(ref (true : ?) : Ref Nat)", "<ref>", "<ref>", "error", "error"},
        {"((ref 1 : ?) : Ref Bool)", "<ref>", "<ref>", "error", "error"},
        {"let a = array 3 (1 : ?) in a.(2) := true; (a : Array Nat).(0)", "1", "1", "error",
         "error"},
        {"((array 0 1 : ?) : Array Bool)", "<array>", "<array>", "error", "<array>"},
        /* Whether aliases stay aliases. */
        {"let r = ref (1 : ?) in (r : Ref Nat) := 2; !r", "2", "2", "2", "1"},
        {"let a = array 1 1 in let b : Array ? = a in a.(0) := 2; b.(0)", "2", "2", "2", "1"},
        {"let a = array 1 1 in let b : Array Nat = a in a.(0) := 2; b.(0)", "2", "2", "2", "2"},
        /* Whether a cast binds every alias for ever. */
        {"let r = ref (1 : ?) in (r : Ref Nat); r := true; !r", "true", "true", "error", "true"},
        {"let r = ref 1 in (r : Ref ?) := true; !r", "error", "error", "error", "1"},
        {"let r = ref ((1, true) : ?) in (r : Ref (Nat * ?)); (r : Ref (? * Bool)); r := (2, 2); 0",
         "0", "0", "error", "0"},
        {"let r = ref ((fun x . x) : ?) in (r : Ref (Nat -> Nat)); !r true", "true", "true",
         "error", "true"},
        /* Cells inside cells. */
        {"let r = ref (1 : ?) in (ref (r : ?) : Ref (Ref Nat)); r := (); !r", "()", "()", "error",
         "()"},
        {"let r = ref (1 : ?) in ([r] : List (Ref Nat)); r := 2; !r", "2", "2", "2", "2"},
    };
    EACH(i, CASES) {
        EACH(column, COLUMNS) {
            expect_answer(COLUMNS[column], CASES[i][0], CASES[i][1 + column]);
        }
    }
}

TEST(a_monotonic_cast_follows_cycles) {
    const char *knot = "let r = ref (0 : ?) in r := (42, r); ";
    static const char *const CASES[][2] = {
        {"fst !(snd !(r : Ref (Nat * Ref (Nat * ?))))", "42"},
        {"fst !(snd !(r : Ref (? * Ref (Nat * Ref ?))))", "42"},
        {"(r : Ref (? * Ref (Bool * ?))); 0", "error"},
        {"(r : Ref (? * Ref (Nat * ?))); r := (true, r); 0", "error"},
    };
    EACH(i, CASES) {
        expect_answer(&MONOTONIC, text_format("%s%s", knot, CASES[i][0]), CASES[i][1]);
    }
    /* This write refines the very cell that it fills. */
    expect_answer(&MONOTONIC,
                  "let r = ref ((1, ref ((1, 1) : ?)) : ? * Ref ?) in let s : Ref ? = r in "
                  "let other = ref ((1, ref (1 : ?)) : ?) in (r : Ref (? * Ref (Nat * ?))); "
                  "s := (7, other); s := (8, s); fst !s",
                  "8");
}

TEST(a_monotonic_write_is_the_cause_of_its_own_steps) {
    RunSettings settings = {.semantics = &MONOTONIC, .fuel = FUEL, .work = DEFAULT_WORK};
    const char *program = "(ref (fun x : Nat . x) : Ref ?) := (fun x . x)";
    Trace trace = trace_term(term_of(program), settings, 10);
    assert_int_equal(trace.stretches.count, 1);
    assert_int_equal(trace.stretches.items[0].cause->kind, TERM_WRITE);
    Ran ran = shell("gradcheck run --trace --semantics monotonic -e '%s'", program);
    assert_contains(ran.out, "the cast of a write");
    ran =
        shell("gradcheck --semantics monotonic --html page.html -e '%s' -e '%s'", program, program);
    assert_int_equal(ran.status, 0);
    assert_contains(scratch_read("page.html"), "of a write");
}

/* Each crossing is at another cast than the one before, so only the machine can compose them. */
static const char *crossings(const char *type, const char *looser, const char *value,
                             const char *use, int times) {
    return text_format(
        "let rec out (n : Nat) (x : %s) : Nat = if n = 0 then %s else back (n - 1) x "
        "and back (n : Nat) (x : %s) : Nat = out n x in out %d ((%s : ?) : %s)",
        type, use, looser, times, value, type);
}

TEST(a_million_crossings_leave_one_wrapper) {
    static const char *const CASES[][4] = {
        {"Nat -> Nat", "?", "fun x . x + 1", "x 2"},
        {"Nat -> Nat", "? -> Nat", "fun x . x + 1", "x 2"},
        {"Ref Nat", "?", "ref (3 : ?)", "!x"},
        {"Array Nat", "Array ?", "array 1 (0 : ?)", "(x.(0) := 3; x.(0))"},
    };
    EACH(i, CASES) {
        const char *const *c = CASES[i];
        MeasuredRun composed =
            measured(&SPACE_EFFICIENT, crossings(c[0], c[1], c[2], c[3], 1000000));
        assert_string_equal(answer_of(composed.run), "3");
        assert_int_equal(composed.measures.deepest_wrapper, 1);
        MeasuredRun natural = measured(&NATURAL, crossings(c[0], c[1], c[2], c[3], 100));
        assert_string_equal(answer_of(natural.run), "3");
        assert_in_range(natural.measures.deepest_wrapper, 100, 203);
    }
}

static const char *even_and_odd(const char *start) {
    return text_format(
        "let rec even (n : Nat) : ? = if n = 0 then true else odd (n - 1) "
        "and odd (n : Nat) : Bool = if n = 0 then false else even (n - 1) in even %s",
        start);
}

TEST(tail_calls_under_casts_take_constant_stack) {
    MeasuredRun few = measured(&SPACE_EFFICIENT, even_and_odd("11"));
    MeasuredRun many = measured(&SPACE_EFFICIENT, even_and_odd("1000001"));
    assert_string_equal(answer_of(many.run), "false");
    assert_int_equal(many.measures.deepest_stack, few.measures.deepest_stack);
    assert_in_range(measured(&NATURAL, even_and_odd("1001")).measures.deepest_stack, 1001, 9000);

    const char *through_wrappers =
        "let rec go (n : Nat) (k : Nat -> ?) : Nat = if n = 0 then 7 else (k : ? -> Nat) n in "
        "let rec k (n : Nat) : ? = go (n - 1) k in go 1000000 k";
    MeasuredRun wrapped = measured(&SPACE_EFFICIENT, through_wrappers);
    assert_string_equal(answer_of(wrapped.run), "7");
    assert_in_range(wrapped.measures.deepest_stack, 1, 20);
}

TEST(a_composed_cast_fails_no_sooner_than_its_parts) {
    static const char *const CASES[][2] = {
        {"(((fun x : Nat . x) : ?) : Bool -> Bool); 1", "1"},
        {"(((fun x : Nat . x) : ?) : Bool -> Bool) true", "error"},
        {"((([] : List Nat) : ?) : List Bool)", "[]"},
        {"(((inl 1 : Nat + Nat) : ?) : Nat + Bool)", "inl 1"},
        {"let rec f (n : Nat) : Nat = f n in ((f 0 : ?) : Bool)", "diverges"},
        {"let rec f (n : Nat) : ? = g n and g (n : Nat) : Bool = f n in f 0", "diverges"},
    };
    EACH(i, CASES) {
        expect_answer(&SPACE_EFFICIENT, CASES[i][0], CASES[i][1]);
    }
}

TEST(measuring_changes_no_run) {
    const Term *term = term_of(crossings("Nat -> Nat", "?", "fun x . x + 1", "x 2", 5));
    RunSettings settings = {.fuel = FUEL, .work = DEFAULT_WORK};
    MeasuredRuns runs = run_under_each_semantics(term, settings);
    assert_int_equal(runs.count, 8);
    for (const MeasuredRun *row = runs.items; row < runs.items + runs.count; row++) {
        settings.semantics = row->semantics;
        const Run *plain = run_term(term, settings);
        assert_string_equal(answer_of(row->run), answer_of(plain));
        assert_int_equal(row->run->steps, plain->steps);
        assert_int_equal(row->run->work, plain->work);
    }
}

TEST(compare_gives_a_row_for_each_semantics) {
    const char *program = "let r = ref (1 : ?) in (r : Ref Nat) := 2; !r";
    Ran ran = shell("gradcheck compare --json -e '%s'", program);
    assert_int_equal(ran.status, 0);
    assert_string_equal(
        field(ran, "runs.0"),
        "{\"semantics\":\"natural\",\"outcome\":\"value\",\"value\":\"2\",\"steps\":1,"
        "\"casts\":1,\"deepest_wrapper\":1,\"deepest_stack\":4}");
    assert_string_equal(field(ran, "runs.3.outcome"), "error");
    ran = shell("gradcheck compare -e '%s'", program);
    assert_contains(ran.out,
                    "copying              1      1                0              4  value 1\n");
    assert_int_equal(shell("gradcheck compare --semantics eager -e 1").status, 2);
    assert_int_equal(shell("gradcheck compare -e '1 +'").status, 2);
}

TEST(a_program_may_still_be_called_compare) {
    scratch_write("other.gtlc", "(1 : ?)");
    scratch_write("compare", "1");
    assert_string_equal(field(shell("gradcheck --json compare other.gtlc"), "verdict"), "proved");
    scratch_write("compare", "#!/bin/sh");
    assert_string_equal(field(shell("gradcheck --json compare other.gtlc"), "runs.0.value"), "1");
}

TESTS(T(references_are_cast_in_three_ways), T(a_monotonic_cast_follows_cycles),
      T(a_monotonic_write_is_the_cause_of_its_own_steps), T(a_million_crossings_leave_one_wrapper),
      T(tail_calls_under_casts_take_constant_stack),
      T(a_composed_cast_fails_no_sooner_than_its_parts), T(measuring_changes_no_run),
      T(compare_gives_a_row_for_each_semantics), T(a_program_may_still_be_called_compare))
