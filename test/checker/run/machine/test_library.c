/* The primitives on bits, floats, characters and input text, and the first cell of a run. */
#include "checker/step/stepper.h"
#include "support/operands.h"
#include "support/oracle.h"
#include "support/support.h"

enum { FUEL = 10000000 };

static const RunSettings SETTINGS = {.semantics = &NATURAL, .fuel = FUEL, .work = DEFAULT_WORK};

/* The value as it prints, or else the name of the outcome. */
static const char *answer(const char *program) {
    const Run *run = run_term(term_of(program), SETTINGS);
    if (run->outcome == OUTCOME_VALUE)
        return run_value_text(run, 200);
    return OUTCOME_NAMES[run->outcome];
}

TEST(they_follow_the_manual) {
    static const char *const CASES[][2] = {
        {"[bit_and 12 10, bit_or 12 10, bit_xor 12 (-1), bit_not 0]", "[8, 14, -13, -1]"},
        {"[shift_left 3 4, shift_left 1 65, shift_right (-7) 1]", "[48, 2, -4]"},
        {"shift_left 1 62", "limit"},
        {"[float_round 2.5, float_round (-0.5), float_ceil (-1.5)]", "[3.0, -1.0, -1.0]"},
        {"[float_mod (-5.5) 2.0, float_min (0.0 /. 0.0) 1.0, float_neg 0.0]", "[-1.5, 1.0, -0.0]"},
        {"[float_to_int 2.9, float_to_int (-2.9)]", "[2, -2]"},
        {"float_to_int (1.0 /. 0.0)", "error"},
        {"[float_format 2.5 0.0, float_format (-0.125) 2.0, float_format 1.0 (-1.0)]",
         "[\"2\", \"-0.12\", \"1.000000\"]"},
        {"(char_code \"é!\", char_of_code 955)", "(233, \"λ\")"},
        {"char_of_code 55296", "error"},
        {"char_name \"a\" ^ char_name \" \" ^ char_name \"\\u001b\"",
         "\"#\\\\a#\\\\space#\\\\u001B\""},
        {"(scan_int \"\\n -12.5\", after_int \"\\n -12.5\")", "(-12, \".5\")"},
        {"(scan_float \" .5e1e\", after_float \" .5e1e\")", "(5.0, \"e\")"},
        {"(scan_bool \" #f#t\", after_bool \" #f#t\")", "(false, \"#t\")"},
        {"(scan_char \" a\", strlen (after_char \"éé\"))", "(\" \", 1)"},
        {"scan_int \" \"", "error"},
        {"after_char \"\"", "error"},
        {"let bit_and = 1 in let rec scan_int x = x in scan_int bit_and", "1"},
    };
    EACH(i, CASES) {
        assert_string_equal(answer(CASES[i][0]), CASES[i][1]);
    }
}

static void expect_stepper_agrees(const Term *term, const Run *run) {
    Stepper *s = stepper_new(term, SETTINGS, FUEL);
    for (Reduction taken; stepper_advance(s, &taken);)
        continue;
    assert_int_equal(s->run.outcome, run->outcome);
    if (run->outcome == OUTCOME_VALUE)
        assert_string_equal(run_value_text(&s->run, 20000), run_value_text(run, 20000));
}

/* Also, each reads back as it prints, and the table says rightly which can fail. */
TEST(the_evaluators_agree) {
    Random random = {1};
    for (int prim = BASIC_PRIM_COUNT; prim < PRIM_COUNT; prim++) {
        uint32_t outcomes[OUTCOME_COUNT] = {0};
        for (int i = 0; i < 300; i++) {
            const char *program = random_operation(&random, (Prim)prim);
            const Term *term = term_of(program);
            const Run *run = run_term(term, SETTINGS);
            outcomes[run->outcome]++;
            compare_with_fuel(term, ORACLE_FUEL);
            expect_stepper_agrees(term, run);
            assert_string_equal(answer(text_of(term)), answer(program));
        }
        assert_true(outcomes[OUTCOME_VALUE] > 0);
        assert_int_equal(outcomes[OUTCOME_ERROR] > 0, PRIMS[prim].can_fail);
    }
}

/* If the rest were copied or counted at each read, this would come to 360 GB. */
TEST(a_long_input_is_read_in_linear_time) {
    const char *program = text_format(
        "let input = ref \"%s\" in let rec sum (n : Nat) : Nat = if strlen !input = 0 then n else "
        "(let x = scan_int !input in input := after_int !input; sum (n + x)) in sum 0",
        nest(" 1234567", "", "", 300000));
    assert_string_equal(answer(program), "370370100000");
}

TEST(the_first_cell_is_kept_however_the_run_ends) {
    static const struct {
        const char *end;
        Outcome outcome;
    } ENDS[] = {
        {"0", OUTCOME_VALUE},
        {"1 / 0", OUTCOME_ERROR},
        {"shift_left 1 62", OUTCOME_LIMIT},
        {"let rec f (x : Nat) : Nat = f x in f 0", OUTCOME_DIVERGES},
        {"let rec f (x : Nat) : Nat = f (x + 1) in f 0", OUTCOME_FUEL},
    };
    static const char *const NAMES[] = {"natural",  "eager",     "transient", "concrete",
                                        "coercive", "monotonic", "copying",   "space-efficient"};
    EACH(i, ENDS) {
        const Term *term = term_of(text_format(
            "let a = array 1 5 in let out = ref 1 in let r = ref 2 in out := 7; %s", ENDS[i].end));
        assert_int_equal(run_term(term, SETTINGS)->first_cell, NO_VALUE);
        EACH(n, NAMES) {
            RunSettings settings = {.semantics = semantics_named(NAMES[n]),
                                    .fuel = 10000,
                                    .work = DEFAULT_WORK,
                                    .keeps_first_cell = true};
            const Run *run = run_term(term, settings);
            if (ENDS[i].outcome != OUTCOME_DIVERGES || settings.semantics == &NATURAL)
                assert_int_equal(run->outcome, ENDS[i].outcome);
            assert_int_equal(run->first_cell, value_of_number(7));
        }
    }
}

TESTS(T(they_follow_the_manual), T(the_evaluators_agree), T(a_long_input_is_read_in_linear_time),
      T(the_first_cell_is_kept_however_the_run_ends))
