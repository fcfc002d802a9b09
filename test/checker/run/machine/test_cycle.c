/* `diverges` is a proof, so two states that differ in any way must never be taken for one. */
#include "checker/run/machine/machine.h"
#include "support/support.h"

static const Instr CODE[2];

static const Run *run_of(const char *program) {
    return run_term(term_of(program), check_defaults().run);
}

static Value value_of(const char *program) {
    const Run *run = run_of(program);
    assert_int_equal(run->outcome, OUTCOME_VALUE);
    return run->value;
}

/* Whether a machine that has been in one state, and comes to the other, is said to repeat. */
static bool repeats(State earlier, State later) {
    Machine *m = NEW(Machine);
    m->state = earlier;
    assert_false(machine_repeats(m));
    m->state = later;
    return machine_repeats(m);
}

/* The answer must be the same in the accumulator and in each slot. */
static bool alike(Value a, Value b) {
    Value same[] = {VALUE_UNIT, VALUE_UNIT, VALUE_UNIT};
    bool answer = repeats((State){CODE, a, same, 3}, (State){CODE, b, same, 3});
    EACH(slot, same) {
        Value stack[] = {VALUE_UNIT, VALUE_UNIT, VALUE_UNIT};
        Machine *m = NEW(Machine);
        m->state = (State){CODE, VALUE_UNIT, stack, 3};
        stack[slot] = a;
        assert_false(machine_repeats(m));
        stack[slot] = b;
        assert_int_equal(machine_repeats(m), answer);
    }
    return answer;
}

static bool components_alike(const char *program) {
    const Pair *both = as_pair(value_of(program));
    assert_int_equal(alike(both->first, both->second), alike(both->second, both->first));
    return alike(both->first, both->second);
}

TEST(states_differ_by_instruction_and_height) {
    Value stack[] = {VALUE_UNIT, VALUE_UNIT};
    State here = {CODE, VALUE_UNIT, stack, 1};
    assert_true(repeats(here, here));
    assert_false(repeats(here, (State){CODE + 1, VALUE_UNIT, stack, 1}));
    assert_false(repeats(here, (State){CODE, VALUE_UNIT, stack, 2}));
}

TEST(values_are_compared_by_structure) {
    static const char MAKERS[] =
        "let k a b x = (a, b) in let loop a = let rec f x = (f, a) in f in";
    static const struct {
        const char *both;
        bool alike;
    } CASES[] = {
        {"(1, 1)", true},
        {"(1, 2)", false},
        {"(true, false)", false},
        {"(0, (0, 0))", false},
        {"((1, 2), (1, 2))", true},
        {"((1, 2), (0, 2))", false},
        {"((1, 2), (1, 0))", false},
        {"((1, 2), k 1 2)", false},
        {"(fun x . x, fun x . 0)", false},
        {"(k 1 2, k 1 2)", true},
        {"(k 1 2, k 0 2)", false},
        {"(k 1 2, k 1 0)", false},
        {"(loop 1, loop 1)", true},
        {"(loop 1, loop 2)", false},
        {"(k, perturb[wait 1 -> id] k)", false},
        {"(0.0, -0.0)", false},
        {"(1.0e300, 1.0e300)", true},
        {"(1.0e300, 2.0e300)", false},
        {"(\"a\\u0000b\", \"a\\u0000b\")", true},
        {"(\"a\\u0000b\", \"a\\u0000c\")", false},
        {"(inl 1, inr 1)", false},
        {"([1, 2], [1, 2])", true},
        {"([1], (1, []))", false},
        {"(ref 1, ref 2)", false},
        {"(ref 1, array 1 1)", false},
        /* That p is like one pair says nothing about another. */
        {"let p = (1, 2) in ((p, p), ((1, 2), (1, 2)))", true},
        {"let p = (1, 2) in ((p, p), ((1, 2), (1, 3)))", false},
    };
    EACH(i, CASES) {
        if (components_alike(text_format("%s %s", MAKERS, CASES[i].both)) != CASES[i].alike)
            fail_msg("%s", CASES[i].both);
    }
}

TEST(a_difference_too_deep_to_reach_is_not_equality) {
    const char *zero = nest("(1, ", "0", ")", 2000);
    const char *one = nest("(1, ", "1", ")", 2000);
    assert_false(components_alike(text_format("(%s, %s)", zero, one)));
}

TEST(a_pair_is_not_a_closure_with_the_same_fields) {
    Value closure = value_of("let a = 1 in let b = 2 in fun x . (a, b)");
    Fields held = object_fields(closure);
    assert_true(held.count >= 2);
    assert_false(
        alike(pair_new(OBJECT_PAIR, held.values[0], held.values[1], &(uint64_t){0}), closure));
}

static Wrapper *copy_of(Value wrapper) {
    assert_int_equal(as_object(wrapper)->kind, OBJECT_WRAPPER);
    return heap_copy(as_wrapper(wrapper), sizeof(Wrapper));
}

#define assert_tells_apart(wrapper, member, other)                                                 \
    do {                                                                                           \
        Wrapper *copy = copy_of(wrapper);                                                          \
        assert_true(alike(wrapper, word_of(copy)));                                                \
        copy->member = (other);                                                                    \
        assert_false(alike(wrapper, word_of(copy)));                                               \
    } while (0)

TEST(wrappers_differ_by_all_that_decides_a_call) {
    Value cast = value_of("up[inj_nat -> inj_nat] (fun x : Nat . x)");
    Value perturbed = value_of("perturb[wait 1 -> id] (fun x : Nat . x)");
    assert_tells_apart(cast, cast, deriv_of("inj_bool -> inj_nat"));
    assert_tells_apart(cast, direction, DOWN);
    assert_tells_apart(cast, type, type_of("? -> Nat"));
    assert_tells_apart(cast, inner, value_of("fun x : Nat . 0"));
    assert_tells_apart(perturbed, pert, pert_of("wait 2 -> id"));
}

/* Each loop enters `go` with one value, and then with a similar one that ends it. The wait moves
 * those two states past each of the first steps at which one is kept. */
TEST(a_loop_that_almost_repeats_runs_to_its_end) {
    static const struct {
        const char *type, *first, *second, *goes_on;
        Outcome outcome;
    } CASES[] = {
        {"Nat", "0", "1", "v = 0", OUTCOME_VALUE},
        {"Nat * Nat", "(0, 0)", "(0, 1)", "snd v = 0", OUTCOME_VALUE},
        {"Nat -> Bool", "fun x : Nat . true", "fun x : Nat . false", "v 0", OUTCOME_VALUE},
        {"? -> ?", "k true", "k false", "v 0", OUTCOME_VALUE},
        {"? -> ?", "((i : Bool -> ?) : ? -> ?)", "((i : Nat -> ?) : ? -> ?)", "v true",
         OUTCOME_ERROR},
    };
    EACH(i, CASES) {
        for (int wait = 0; wait < 40; wait++) {
            const char *program =
                text_format("let i x = x in let k a x = a in let w = perturb[wait %d] 0 in "
                            "let rec go (v : %s) : Nat = if %s then go (%s) else 0 in go (%s)",
                            wait, CASES[i].type, CASES[i].goes_on, CASES[i].second, CASES[i].first);
            assert_int_equal(run_of(program)->outcome, CASES[i].outcome);
        }
    }
}

TEST(a_loop_that_builds_equal_values_diverges) {
    static const char *const ARGUMENTS[] = {"(1, 2)", "fun x . i", "((i : Nat -> ?) : ? -> ?)",
                                            "perturb[wait 1 -> id] i"};
    EACH(i, ARGUMENTS) {
        const char *program =
            text_format("let i x = x in let rec go v = go (%s) in go 0", ARGUMENTS[i]);
        assert_int_equal(run_of(program)->outcome, OUTCOME_DIVERGES);
    }
}

TEST(a_loop_of_any_short_period_diverges) {
    for (int period = 1; period < 300; period += 7) {
        const char *program =
            text_format("let rec f (n : Nat) : Nat = f ((n + 1) %% %d) in f 0", period);
        assert_int_equal(run_of(program)->outcome, OUTCOME_DIVERGES);
    }
}

/* Each loop comes back with the same variables, and only a cell has changed. */
TEST(a_loop_that_counts_in_the_store_runs_to_its_end) {
    static const struct {
        const char *made, *read, *written;
    } COUNTERS[] = {
        {"ref 0", "!c", "c := n"},
        {"(ref 0 : ?)", "!c", "c := n"},
        {"ref (ref 0)", "!(!c)", "!c := n"},
        {"ref (ref 0)", "!(!c)", "c := ref n"},
        {"array 3 0", "c.(2)", "c.(2) := n"},
        {"array 5000 0", "c.(4999)", "c.(4999) := n"},
        {"[inl (1, ref 0)]", "match head c with inl p => !(snd p) | inr p => 0",
         "match head c with inl p => snd p := n | inr p => ()"},
        {"let r = ref 0 in fun u : Unit . r", "!(c ())", "c () := n"},
        {"ref (fun u : Unit . 0)", "!c ()", "c := (fun u : Unit . n)"},
        {"ref 0.0", "floor !c", "c := float n"},
        {"ref \"\"", "strlen !c", "c := !c ^ \"a\""},
        {"let a = array 2 (0 : ?) in a.(0) := a; a", "c.(0).(0).(1)", "c.(1) := n"},
    };
    static const char *const LOOPS[] = {
        "let rec go (u : Unit) : Nat = if count () then go () else 0 in go ()",
        "let go = ref (fun u : Unit . 1) in "
        "go := (fun u : Unit . if count () then !go () else 0); !go ()",
    };
    EACH(i, COUNTERS) {
        EACH(loop, LOOPS) {
            value_of(text_format("let c = %s in "
                                 "let count (u : Unit) = let n = 1 + (%s) in (%s); n < 700 in %s",
                                 COUNTERS[i].made, COUNTERS[i].read, COUNTERS[i].written,
                                 LOOPS[loop]));
        }
    }
}

/* The loop is entered with two cells and then with one cell twice, or the other way round. They all
 * hold 0, so only a write tells the states apart. */
TEST(states_differ_by_their_aliasing) {
    static const char *const STATES[][3] = {
        {"(ref 0, ref 0)", "let r = ref 0 in (r, r)", "0"},
        {"let r = ref 0 in (r, r)", "(ref 0, ref 0)", "1"},
    };
    EACH(i, STATES) {
        for (int wait = 0; wait < 40; wait++)
            value_of(text_format("perturb[wait %d] 0; let rec go (p : Ref Nat * Ref Nat) : Nat = "
                                 "fst p := 1; if !(snd p) = %s then go (%s) else 0 in go (%s)",
                                 wait, STATES[i][2], STATES[i][1], STATES[i][0]));
    }
}

TEST(a_loop_that_restores_the_store_diverges) {
    static const char *const PROGRAMS[] = {
        "let r = ref (fun x : Nat . x) in r := (fun x : Nat . !r x); !r 0",
        "let r = ref true in let rec go u = r := not !r; go u in go ()",
        "let a = array 9 0 in let rec go u = a.(4) := (a.(4) + 1) % 7; go u in go ()",
        "let a = array 5000 0 in let rec go u = go (a.(1)) in go ()",
        "let rec go (r : Ref Nat) : Nat = go (ref !r) in go (ref 1)",
        "let r = ref (0 : ?) in r := r; let rec go x = r := x; go !x in go r",
        "let rec go x = go [inl (0.0 /. 0.0), inr (\"a\" ^ \"b\")] in go 0",
    };
    EACH(i, PROGRAMS) {
        if (run_of(PROGRAMS[i])->outcome != OUTCOME_DIVERGES)
            fail_msg("%s", PROGRAMS[i]);
    }
}

TESTS(T(states_differ_by_instruction_and_height), T(values_are_compared_by_structure),
      T(a_pair_is_not_a_closure_with_the_same_fields), T(a_loop_of_any_short_period_diverges),
      T(a_difference_too_deep_to_reach_is_not_equality),
      T(wrappers_differ_by_all_that_decides_a_call), T(a_loop_that_almost_repeats_runs_to_its_end),
      T(a_loop_that_builds_equal_values_diverges),
      T(a_loop_that_counts_in_the_store_runs_to_its_end), T(states_differ_by_their_aliasing),
      T(a_loop_that_restores_the_store_diverges))
