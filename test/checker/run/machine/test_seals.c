/* Polymorphism and seals on the machine. */
#include <sys/resource.h>

#include "checker/run/casts/blame.h"
#include "checker/run/machine/machine.h"
#include "checker/run/trace.h"
#include "checker/run/values/seal.h"
#include "support/oracle.h"
#include "support/support.h"

#define IDENTITY "(/\\X . fun x : X . x)"

static RunSettings under(const Semantics *semantics, uint64_t fuel) {
    return (RunSettings){.semantics = semantics, .fuel = fuel, .work = DEFAULT_WORK / 20};
}

static const Run *run_of(const char *program) {
    return run_term(term_of(program), under(&NATURAL, DEFAULT_FUEL));
}

TEST(each_form_has_the_value_and_steps_in_the_manual) {
    static const Answer CASES[] = {
        {IDENTITY " @Nat 1", ENDS_IN_VALUE, 0, "1"},
        {"(" IDENTITY ", hide X = Nat in (seal[X] 1 : ?))", ENDS_IN_VALUE, 0,
         "(<forall>, <sealed>)"},
        {"let f = /\\X . err[Nat] in 1", ENDS_IN_VALUE, 0, "1"},
        {"let f = (" IDENTITY " : ?) @(X = Nat) in unseal[X] (f (seal[X] 1))", ENDS_IN_VALUE, 4,
         "1"},
        {"let f = (" IDENTITY " : ?) @(X = Nat) in (f 1 : Nat)", ENDS_IN_ERROR, 2, NULL},
        {"((" IDENTITY " : ?) : forall X . X -> Nat)", ENDS_IN_VALUE, 1, "<forall>"},
        {"((" IDENTITY " : ?) : forall X . X -> Nat) @Nat 1", ENDS_IN_ERROR, 3, NULL},
        {"(/\\X . fun x : X . is_nat x) @Nat 1", ENDS_IN_VALUE, 0, "false"},
        {"(/\\X . fun x : X . (x : ?)) @? 1", ENDS_IN_VALUE, 0, "<sealed>"},
        {"hide X = Nat in hide Y = X in let d : ? = seal[Y] (seal[X] 1) in "
         "(is[X] d, is[Y] d, unseal[X] (unseal[Y] d))",
         ENDS_IN_VALUE, 1, "(false, (true, 1))"},
        {"(/\\Z . fun z : Z . (/\\X . /\\Y . fun x : X . is[Y] x) @Z @Z z) @Nat 1", ENDS_IN_VALUE,
         0, "false"},
        {"1 + (let a = 2 in let f = (/\\X . a) @(Y = Nat) in hide Z = Y in f + a) + 3",
         ENDS_IN_VALUE, 0, "8"},
        {"hide X = Nat in let r = ref (seal[X] 1) in (r : Ref ?) := 2", ENDS_IN_ERROR, 0, NULL},
        {"hide X = Nat in let r = ref (seal[X] 1) in (r : Ref ?) := seal[X] 2; unseal[X] (!r)",
         ENDS_IN_VALUE, 2, "2"},
        {"hide X = Nat in (([seal[X] 1] : ?), (inl (seal[X] 1) : ? + Nat))", ENDS_IN_VALUE, 0,
         "([<sealed>], inl <sealed>)"},
        {"let f = perturb[forall (wait 2)] (/\\X . 1) in f @Nat + f @Bool", ENDS_IN_VALUE, 4, "2"},
        {"perturb[on_forall(forall (wait 2))] ((/\\X . 1) : ?) @Nat", ENDS_IN_VALUE, 3, "1"},
        {"hide X = ? in perturb[on_fun(wait 1 -> id)] (seal[X] (fun x . x) : ?)", ENDS_IN_VALUE, 0,
         "<sealed>"},
    };
    EACH(i, CASES) {
        expect_answer(&CASES[i]);
    }
}

TEST(a_recursive_binding_steps_on_entering_its_fun) {
    static const Answer CASES[] = {
        {"let rec f : forall X . X -> X = /\\X . fun x : X . x in f @Nat", ENDS_IN_VALUE, 0,
         "<fun>"},
        {"let rec f : forall X . X -> Nat -> X = /\\X . fun (x : X) (n : Nat) . "
         "if n = 0 then x else f @X x (n - 1) in f @Bool true 3",
         ENDS_IN_VALUE, 4, "true"},
        {"let k = 7 in let rec f : forall X . forall Y . Nat -> Nat = /\\X . /\\Y . fun n : Nat . "
         "if n = 0 then k else g n and g (n : Nat) : Nat = f @Nat @Nat (n - 1) in g 2",
         ENDS_IN_VALUE, 4, "7"},
        {"let rec f : ? = /\\X . fun n : Nat . if n = 0 then 0 else (f @X (n - 1) : Nat) in f @Nat "
         "1",
         ENDS_IN_VALUE, 6, "0"},
        {"let rec f : forall X . X -> X = /\\X . (((fun x . x) : ?) : X -> X) in f @Nat (f @Nat 1)",
         ENDS_IN_VALUE, 6, "1"},
        {"hide X = Nat in let rec f : X -> X = fun x . x in unseal[X] (f (seal[X] 1))",
         ENDS_IN_VALUE, 2, "1"},
    };
    EACH(i, CASES) {
        expect_answer(&CASES[i]);
    }
}

/* Each value goes through each two of the types, by way of `?`, to each use. `Z` is a seal from
 * outside, and `z` has it. */
static const char *const VALUES[] = {
    IDENTITY,
    "/\\X . fun x . x",
    "/\\X . fun x . is[X] x",
    "/\\X . fun x : X . z",
    "/\\X . fun x . (x : X)",
    "/\\X . fun x : X . (ref x, [x])",
    "/\\X . fun x : X . /\\Y . fun y . (is[X] y, is[Y] y, is[Z] y, x)",
    "let r = ref (z : ?) in /\\X . fun x : X . let old = !r in r := x; is[X] old",
};
static const char *const TYPES[] = {
    "?",
    "forall X . ?",
    "forall X . X -> X",
    "forall X . X -> ?",
    "forall X . ? -> X",
    "forall X . X -> Z",
    "forall X . X -> Ref X * List ?",
    "forall X . ? -> forall Y . X -> ?",
};
static const char *const USES[] = {
    "let g = f @(A = Nat) in (g (seal[A] 1) : ?)",
    "let g = f @(A = Nat) in let d : ? = g (seal[A] 1) in (is[A] d, is[Z] d)",
    "let g = f @(A = Nat) in let h = f @(B = Nat) in (g (seal[B] 1 : ?) : ?)",
    "let g = f @(A = Nat) in let h = f @(B = Nat) in ((g (seal[A] 1) : ?), (h (seal[B] 1) : ?))",
    "let g = f @(A = Nat) in let h = (g (seal[A] 1) : ?) @(B = A) in (h (seal[A] 2) : ?)",
    "let g = f @(A = Nat) in let r = fst (g (seal[A] 1) : ?) in r := seal[A] 2; unseal[A] (!r)",
    "(f @? 1 : ?)",
    "(f @Z (z : ?) : ?)",
};

enum { ROUTES = COUNT_OF(VALUES) * COUNT_OF(TYPES) * COUNT_OF(TYPES) * COUNT_OF(USES) };

static const char *drawn(size_t *n, const char *const *table, size_t count) {
    const char *row = table[*n % count];
    *n /= count;
    return row;
}

static const Term *route(size_t n) {
    const char *value = drawn(&n, VALUES, COUNT_OF(VALUES));
    const char *first = drawn(&n, TYPES, COUNT_OF(TYPES));
    const char *second = drawn(&n, TYPES, COUNT_OF(TYPES));
    return term_of(text_format("hide Z = Bool in let z = seal[Z] true in "
                               "let f = (((((%s) : ?) : %s) : ?) : %s) in %s",
                               value, first, second, USES[n]));
}

TEST(the_evaluator_agrees_on_every_route) {
    int endings[ENDS_TOO_LATE + 1] = {0};
    for (size_t n = 0; n < ROUTES; n++)
        endings[compare_with_fuel(route(n), ORACLE_FUEL).ending]++;
    assert_in_range(endings[ENDS_IN_VALUE], ROUTES / 10, ROUTES);
    assert_int_equal(endings[ENDS_IN_VALUE] + endings[ENDS_IN_ERROR], ROUTES);
}

/* A fault is seeded in a copy of `natural`, which has its own code. Elaboration's casts are
 * canonical, so the copy is otherwise the same. */
static int routes_that_differ(const Semantics *semantics, void (*seed)(Instr *code)) {
    int differing = 0;
    for (size_t n = 0; n < ROUTES; n += 3) {
        const Term *term = route(n);
        Delay *delay = delay_new(term, under(semantics, ORACLE_FUEL));
        if (seed)
            seed((Instr *)delay->code);
        Evaluation plain = evaluate_plainly(term, ORACLE_FUEL);
        differing += !run_agrees(&plain, delay_finish(delay));
    }
    return differing;
}

static void reuse_one_seal(Instr *code) {
    static _Alignas(8) Seal only = {.object.kind = OBJECT_SEAL};
    for (; code->op != OP_NONE; code++)
        if (code->op == OP_SEAL)
            *code = (Instr){.op = OP_CONST, .value = word_of(&only)};
}

static Value wrap_with_own_seal(Caster *k, const Deriv *c, Direction direction, Value v) {
    static const Instr CODE[] = {{.op = OP_WRAP_SEAL},
                                 {.op = OP_SEAL},
                                 {.op = OP_CALL},
                                 {.op = OP_WRAP_INSTANCE},
                                 {.op = OP_RETURN, .a = FRAME_HEADER}};
    if (!deriv_is_former(c, TYPE_FORALL))
        return cast_by_parts(k, c, direction, v);
    Wrapper *wrapper = cast_wrapper(k, c, direction, v);
    wrapper->function.code = CODE;
    return word_of(wrapper);
}

TEST(seeded_faults_are_caught) {
    static const Semantics SOUND = {.name = "sound", .cast = cast_by_parts, .runs_seals = true};
    static const Semantics REUSING = {.name = "reusing", .cast = cast_by_parts, .runs_seals = true};
    static const Semantics OWN = {.name = "own", .cast = wrap_with_own_seal, .runs_seals = true};
    assert_int_equal(routes_that_differ(&SOUND, NULL), 0);
    assert_in_range(routes_that_differ(&REUSING, reuse_one_seal), 10, ROUTES);
    assert_in_range(routes_that_differ(&OWN, NULL), 10, ROUTES);
}

TEST(loops_through_seals_are_proved_to_diverge) {
    static const char *const CASES[] = {
        "hide X = ? -> ? in let w = fun x . (unseal[X] x) x in w (seal[X] w)",
        "let rec f (d : ?) : Nat = hide X = Nat in f (seal[X] 1) in f 0",
        "let rec f : forall X . X -> Nat = /\\X . fun x : X . f @X x in f @Nat 1",
        "let w : ? = /\\X . fun x . x @X x in w @Nat w",
    };
    EACH(i, CASES) {
        assert_int_equal(run_of(CASES[i])->outcome, OUTCOME_DIVERGES);
    }
}

/* `d` is sealed, and `old` says whether by the first seal. A queue of n values with that seal is
 * followed by fresh ones, so the states differ only in which seals are the same. */
static const char *draining_queue(int n, const char *prelude) {
    Buffer parameters = {0};
    Buffer shifted = {0};
    for (int i = 1; i <= n; i++) {
        putf(&parameters, "(d%d : ?) ", i);
        putf(&shifted, "d%d ", i);
    }
    return text_format("%s hide X = Nat in let d : ? = seal[X] 1 in "
                       "let rec f (d0 : ?) %s: Nat = if is[X] d0 then "
                       "f %s (hide Y = Nat in (seal[Y] 1 : ?)) else 7 in f d %s",
                       prelude, buffer_text(&parameters), buffer_text(&shifted),
                       nest("d ", "", "", (size_t)n));
}

TEST(states_that_differ_in_their_seals_are_not_the_same) {
    for (int n = 1; n < 40; n++) {
        assert_int_equal(run_of(draining_queue(n, ""))->value, value_of_number(7));
        assert_int_equal(run_of(draining_queue(n, "let r = ref 0 in"))->value, value_of_number(7));
    }
}

TEST(a_tower_of_instantiations_meets_the_limit_on_work) {
    const char *twice = "let f = /\\X . (let a = f @X in f @X) in ";
    const Run *run = run_of(text_format("let f = /\\X . 0 in %s", nest(twice, "f @Nat", "", 60)));
    assert_int_equal(run->outcome, OUTCOME_LIMIT);
    assert_string_equal(run->detail, "out of work");
    assert_int_equal(run->steps, 0);
}

static long peak_kilobytes(void) {
    struct rusage usage;
    assert_int_equal(getrusage(RUSAGE_SELF, &usage), 0);
    return usage.ru_maxrss;
}

/* A seal alone takes 16 bytes, so keeping one for each turn would take twice what is allowed. */
TEST(a_million_instantiations_run_in_constant_memory) {
    static const char *const LOOPS[] = {
        "let id : ? = " IDENTITY " in let rec f (n : Nat) : Nat = if n = 0 then 7 else "
        "let g = id @(X = Nat) in f (unseal[X] (g (seal[X] n)) - 1) in f 1000000",
        "let rec f : forall X . Nat -> Nat = /\\X . fun n : Nat . if n = 0 then 7 else f @X (n - "
        "1) "
        "in f @Nat 1000000",
    };
    long before = peak_kilobytes();
    EACH(i, LOOPS) {
        RunSettings settings = under(&NATURAL, (uint64_t)10 * DEFAULT_FUEL);
        settings.measures = NEW(Measures);
        assert_int_equal(run_term(term_of(LOOPS[i]), settings)->value, value_of_number(7));
        assert_in_range(settings.measures->deepest_stack, 1, 40);
    }
    if (HEAP_IS_COLLECTED)
        assert_in_range(peak_kilobytes() - before, 0, 8 << 10);
}

TEST(sealed_and_polymorphic_results_are_equal_as_functions_are) {
    Value one = run_of("hide X = Nat in (seal[X] 1 : ?)")->value;
    Value two = run_of("hide Y = Bool in (seal[Y] true : ?)")->value;
    Value forall = run_of(IDENTITY)->value;
    assert_true(values_equal(one, two));
    assert_true(values_equal(forall, run_of("((/\\X . 1) : forall X . ?)")->value));
    assert_false(values_equal(one, value_of_number(1)));
    assert_false(values_equal(forall, run_of("fun x . x")->value));
    assert_true(value_is_higher_order(one) && value_is_higher_order(forall));
}

TEST(blame_calls_seals_by_their_names) {
    static const char *const CASES[][4] = {
        {"hide A = Nat in hide B = Nat in unseal[B] (seal[A] 1 : ?)", "a value sealed as `B`",
         "a value sealed as `A`", "makes a new seal"},
        {"(/\\T . fun x . (x : T)) @Nat 1", "a value sealed as `T`", "a number", "(seal[X] M : ?)"},
        {"(/\\T . fun x : T . ((x : ?) : Nat)) @Nat 1", "Nat", "a value sealed as `T`", "unseal"},
        {"let f = /\\X . (fun x : X . (x : ?), fun d . (d : X)) in snd (f @Nat) (fst (f @Nat) 1)",
         "a value sealed as `X`", "one sealed as another `X`", "makes a new seal"},
        {"let f = (" IDENTITY " : ?) @(Key = Nat) in (f 1 : Nat)", "a value sealed as `Key`",
         "a number", "seal"},
    };
    EACH(i, CASES) {
        const Blame *blame = &run_of(CASES[i][0])->blame;
        assert_string_equal(blame_wanted(blame, false), CASES[i][1]);
        assert_string_equal(blame_got(blame), CASES[i][2]);
        assert_contains(blame_seal_advice(blame), CASES[i][3]);
    }
    assert_null(blame_seal_advice(&run_of("((true : ?) : Nat)")->blame));
}

TEST(a_trace_gives_each_step_to_its_cast) {
    const Term *term =
        term_of("let f = (" IDENTITY " : ?) @(X = Nat) in unseal[X] (f (seal[X] 1))");
    Trace trace = trace_term(term, under(&NATURAL, DEFAULT_FUEL), 10);
    static const TermKind KINDS[] = {TERM_DN, TERM_DN, TERM_UP, TERM_DN};
    assert_int_equal(trace.stretches.count, COUNT_OF(KINDS));
    EACH(i, KINDS) {
        assert_int_equal(trace.stretches.items[i].cause->kind, KINDS[i]);
        assert_int_equal(trace.stretches.items[i].steps, 1);
    }
}

/* The test of memory comes first, while the process's peak is low. */
TESTS(T(a_million_instantiations_run_in_constant_memory),
      T(each_form_has_the_value_and_steps_in_the_manual),
      T(a_recursive_binding_steps_on_entering_its_fun), T(the_evaluator_agrees_on_every_route),
      T(seeded_faults_are_caught), T(loops_through_seals_are_proved_to_diverge),
      T(states_that_differ_in_their_seals_are_not_the_same),
      T(a_tower_of_instantiations_meets_the_limit_on_work),
      T(sealed_and_polymorphic_results_are_equal_as_functions_are),
      T(blame_calls_seals_by_their_names), T(a_trace_gives_each_step_to_its_cast))
