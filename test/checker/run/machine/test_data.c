/* Floats, strings, sums, lists and cells on the machine, under each semantics. */
#include "checker/report/text.h"
#include "checker/run/semantics/semantics.h"
#include "support/support.h"

enum { FUEL = 10000000 };

static const Run *run_under(const Semantics *semantics, const char *program) {
    RunSettings settings = {.semantics = semantics, .fuel = FUEL, .work = DEFAULT_WORK};
    return run_term(term_of(program), settings);
}

/* The value as it prints, or else the name of the outcome. */
static const char *answer(const Semantics *semantics, const char *program) {
    const Run *run = run_under(semantics, program);
    return run->outcome == OUTCOME_VALUE ? run_value_text(run, 200) : OUTCOME_NAMES[run->outcome];
}

TEST(floats_and_strings_follow_the_manual) {
    static const char *const CASES[][2] = {
        {"[3.0, 0.1 +. 0.2, -0.0]", "[3.0, 0.30000000000000004, -0.0]"},
        {"[9999999999999998.0, 10000000000000000.0]", "[9999999999999998.0, 1.0e16]"},
        {"[0.0001, 0.000015, 4.9e-324, 1.0e23]", "[0.0001, 1.5e-5, 5.0e-324, 1.0e23]"},
        {"[1.0 /. 0.0, -1.0 /. 0.0, sqrt (-1.0)]", "[inf, -inf, nan]"},
        {"[floor 2.5, floor (-2.5), floor (-2.0), floor (-5.0e-324)]", "[2, -3, -2, -1]"},
        {"floor (-4611686018427387904.0)", "-4611686018427387904"},
        {"floor 4611686018427387904.0", "limit"},
        {"floor (1.0 /. 0.0)", "error"},
        {"floor (0.0 /. 0.0)", "error"},
        {"\"\\\"\\\\\\/\\b\\f\\n\\r\\t\\u0001\"", "\"\\\"\\\\/\\b\\f\\n\\r\\t\\u0001\""},
        {"\"\\u00e9\" ^ \"\\ud83d\\ude00\"", "\"é😀\""},
    };
    EACH(i, CASES) {
        assert_string_equal(answer(&NATURAL, CASES[i][0]), CASES[i][1]);
    }
}

TEST(each_semantics_casts_in_its_own_way) {
    const Semantics *const COLUMNS[] = {&NATURAL, &EAGER, &TRANSIENT, &CONCRETE, &COERCIVE};
    static const char *const CASES[][1 + COUNT_OF(COLUMNS)] = {
        {"((ref 1 : ?) : Ref Bool)", "<ref>", "error", "<ref>", "error", "<ref>"},
        {"((array 1 1 : ?) : Array Bool)", "<array>", "error", "<array>", "error", "<array>"},
        {"(((ref (1 : ?) : Ref Nat) : ?) : Ref Unit)", "<ref>", "error", "<ref>", "error", "<ref>"},
        {"!(ref (1 : ?) : Ref Nat)", "1", "1", "1", "error", "1"},
        {"!((ref 1 : ?) : Ref Nat)", "1", "1", "1", "1", "1"},
        {"!((ref (1, 2) : ?) : Ref (Nat * ?))", "(1, 2)", "(1, 2)", "(1, 2)", "(1, 2)", "(1, 2)"},
        {"(ref 1 : ?) := ()", "error", "error", "()", "error", "error"},
        {"let r = ref 1 in (r : ?) := true; !r", "error", "error", "error", "error", "1"},
        {"(array 1 (() : ?) : Array Nat).(0)", "error", "error", "error", "error", "error"},
        {"head ([(1 : ?), (() : ?)] : List Nat)", "error", "error", "1", "error", "error"},
        {"match ([(true : ?)] : List Nat) with [] => 0 | x :: y => 2", "error", "error", "error",
         "error", "2"},
        {"(inl (() : ?) : Nat + Nat)", "error", "error", "inl ()", "error", "error"},
        {"match (inr (true : ?) : Nat + Nat) with inl x => 0 | inr y => 2", "error", "error",
         "error", "error", "2"},
        {"([(1 : ?)] : List Float)", "error", "error", "[1]", "error", "[1.0]"},
        {"(\"042\" : ?) + 1", "error", "error", "error", "error", "43"},
    };
    EACH(i, CASES) {
        EACH(column, COLUMNS) {
            const char *got = answer(COLUMNS[column], CASES[i][0]);
            if (!text_equal(got, CASES[i][1 + column]))
                fail_msg("%s under %s gives %s", CASES[i][0], COLUMNS[column]->name, got);
        }
    }
}

TEST(coercive_converts_only_digits_that_fit) {
    static const char *const STRINGS[] = {"", "-1", "1 ", "1.0", "4611686018427387904"};
    EACH(i, STRINGS) {
        assert_string_equal(answer(&COERCIVE, text_format("(\"%s\" : ?) + 0", STRINGS[i])),
                            "error");
    }
}

/* `body` may use `list`, which holds the numbers from 1 to a million and then `last`. */
static const Run *with_a_long_list(const char *last, const char *body) {
    return run_under(&NATURAL, text_format("let rec upto (n : Nat) (l : List Nat) : List Nat = "
                                           "if n = 0 then l else upto (n - 1) (n :: l) in "
                                           "let list = upto 1000000 [%s] in %s",
                                           last, body));
}

TEST(a_long_list_is_cast_compared_and_printed) {
    const Run *plain = with_a_long_list("0", "list");
    const Run *cast = with_a_long_list("0", "perturb[List (wait 1)] ((list : ?) : List Nat)");
    assert_int_equal(cast->outcome, OUTCOME_VALUE);
    assert_int_equal(cast->steps, plain->steps + 1000001);
    assert_true(values_equal(plain->value, cast->value));
    assert_false(values_equal(plain->value, with_a_long_list("1", "list")->value));
    assert_contains(run_value_text(cast, 8 << 20), ", 999999, 1000000, 0]");
}

TEST(arrays_and_strings_are_counted_before_they_are_made) {
    static const char *const CASES[][2] = {
        {"array 4000000000000 0", "in 0 steps (out of memory for values)"},
        {"array 4611686018427387903 0", "in 0 steps (out of memory for values)"},
        {"(array 9000000 0, array 9000000 0)", "in 0 steps (out of memory for values)"},
        {"let rec twice (n : Nat) (s : String) : String = "
         "if n = 0 then s else twice (n - 1) (s ^ s) in twice 60 \"a\"",
         "in 28 steps (out of memory for values)"},
    };
    EACH(i, CASES) {
        assert_contains(run_phrase(&(Page){0}, run_under(&NATURAL, CASES[i][0])), CASES[i][1]);
    }
}

TESTS(T(floats_and_strings_follow_the_manual), T(each_semantics_casts_in_its_own_way),
      T(coercive_converts_only_digits_that_fit), T(a_long_list_is_cast_compared_and_printed),
      T(arrays_and_strings_are_counted_before_they_are_made))
