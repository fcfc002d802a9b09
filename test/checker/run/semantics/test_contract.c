/* What checker/run/casts/cast.h says that a semantics owes. A value of each tag is sent to
 * each type by each route, and a tag test then looks at what arrived, which is safe whatever that
 * is. */
#include "checker/run/semantics/refusal.h"
#include "support/support.h"

static const struct {
    const char *type, *value, *test;
} TAGS[] = {
    {"Nat", "1", "is_nat"},
    {"Bool", "true", "is_bool"},
    {"Unit", "()", "is_unit"},
    {"Float", "1.5", "is_float"},
    {"String", "\"1\"", "is_string"},
    {"? -> ?", "fun z . z", "is_fun"},
    {"Nat -> Nat", "fun z : Nat . z", "is_fun"},
    {"Nat * Bool", "(1, true)", "is_pair"},
    {"Nat + ?", "inl 1", "is_sum"},
    {"List Nat", "[1]", "is_list"},
    {"Ref Nat", "ref 1", "is_ref"},
    {"Array Nat", "array 1 1", "is_array"},
};

/* `v` is the value, at `?`. `T` is the type, `w` a value of it, and `@` the test of its tag. */
static const char *const ROUTES[] = {
    "@ (v : T)",
    "@ (fst ((v, 0) : T * Nat))",
    "@ (snd ((((0, v) : ?)) : Nat * T))",
    "let (a, b) = (((v, 0), 0) : (T * Nat) * Nat) in @ (fst a)",
    "match (inl v : T + Nat) with inl x => @ x | inr y => true",
    "match (inr v : Nat + T) with inl x => true | inr y => @ y",
    "@ (head ([v] : List T))",
    "@ (head (tail ([(w : ?), v] : List T)))",
    "@ (((fun x . v) : Nat -> T) 0)",
    "@ (((fun x . fun y . v) : Nat -> Nat -> T) 0 0)",
    "((fun x : T . @ x) : ?) v",
    "((fun k . k v) : (T -> Bool) -> Bool) (fun x : T . @ x)",
    "let rec f (x : T) : Bool = @ x in (f : ? -> Bool) v",
    "@ (!(ref v : Ref T))",
    "let r = ref w in (r : Ref ?) := v; @ (!r)",
    "let r = ref (w : ?) in let s : Ref T = r in r := v; @ (!s)",
    "@ ((array 1 v : Array T).(0))",
    "let a = array 1 w in (a : Array ?).(0) := v; @ (a.(0))",
    "let a = array 1 (w : ?) in let b : Array T = a in a.(0) := v; @ (b.(0))",
};

static const char *program_for(const char *route, size_t from, size_t to) {
    Buffer out = {0};
    putf(&out, "let v : ? = %s in let w : %s = %s in ", TAGS[from].value, TAGS[to].type,
         TAGS[to].value);
    for (const char *c = route; *c; c++) {
        if (*c == 'T')
            putf(&out, "(%s)", TAGS[to].type);
        else if (*c == '$')
            put(&out, "@");
        else if (*c == '@')
            put(&out, TAGS[to].test);
        else
            put_bytes(&out, c, 1);
    }
    return buffer_text(&out);
}

static const Run *run_under(const Semantics *semantics, const char *program) {
    RunSettings settings = {.semantics = semantics, .fuel = DEFAULT_FUEL, .work = DEFAULT_WORK};
    return run_term(term_of(program), settings);
}

static bool keeps_contract(const Run *run) {
    if (run->outcome == OUTCOME_ERROR)
        return run->blame.site && run->blame.wanted;
    return run->outcome == OUTCOME_VALUE && run->value == VALUE_TRUE;
}

/* The first program that shows a breach on that route, or NULL. */
static const char *breach(const Semantics *semantics, const char *route) {
    EACH(from, TAGS) {
        EACH(to, TAGS) {
            const char *program = program_for(route, from, to);
            if (!keeps_contract(run_under(semantics, program)))
                return program;
        }
    }
    return NULL;
}

TEST(every_listed_semantics_gives_what_it_owes) {
    for (const Semantics *const *semantics = ALL_SEMANTICS; *semantics; semantics++) {
        EACH(i, ROUTES) {
            const char *program = breach(*semantics, ROUTES[i]);
            if (program)
                fail_msg("`%s` breaks its contract on %s", (*semantics)->name, program);
        }
    }
}

TEST(each_route_is_open_to_a_value_that_fits) {
    EACH(i, ROUTES) {
        EACH(tag, TAGS) {
            assert_int_equal(run_under(&NATURAL, program_for(ROUTES[i], tag, tag))->value,
                             VALUE_TRUE);
        }
    }
}

/* Sealed and polymorphic values, where the tags above are wanted, and the other way round. `$` is
 * the `@` of an instantiation. */
static const char *const POLYMORPHIC_ROUTES[] = {
    "@ (((/\\X . v) : forall X . T) $Nat)",
    "@ (((/\\X . v) : ?) : T)",
    "hide X = ? in @ ((seal[X] v : ?) : T)",
    "hide X = T in @ (unseal[X] v)",
    "hide X = T in @ (unseal[X] (seal[X] v : ?))",
    "let f = ((/\\X . fun x . v) : forall X . X -> X) $(X = T) in @ (unseal[X] (f (seal[X] w)))",
    "let f = ((/\\X . fun x : X . x) : ?) $(X = T) in @ (unseal[X] (f (seal[X] v)))",
    "@ (((v : forall X . X) $T))",
};

TEST(each_semantics_owes_the_same_under_seals_or_refuses_them) {
    for (const Semantics *const *semantics = ALL_SEMANTICS; *semantics; semantics++) {
        EACH(i, POLYMORPHIC_ROUTES) {
            const char *route = POLYMORPHIC_ROUTES[i];
            if ((*semantics)->runs_seals) {
                assert_null(breach(*semantics, route));
                continue;
            }
            const Run *run = run_under(*semantics, program_for(route, 0, 0));
            assert_int_equal(run->outcome, OUTCOME_REJECTED);
            assert_int_equal(run->steps, 0);
            assert_contains(run->detail, (*semantics)->name);
        }
    }
}

static void require_eager(void *text) {
    const Source *source = source_of(text);
    require_runnable(&EAGER, source, elaborate(parse(source), (ElabOptions){0}, NULL).term);
}

TEST(a_refusal_names_the_form_and_its_place) {
    static const char *const CASES[][2] = {
        {"(1, /\\X . 2)", "1:5: the semantics `eager` does not run `/\\`; those that do are "
                          "natural, coercive, copying"},
        {"if true then 1 else hide X = Nat in 2",
         "1:21: the semantics `eager` does not run `hide`"},
        {"fun f . f @Nat", "does not run `@`"},
        {"(1, fun f : forall X . X . 1)", "1:5: the semantics `eager` does not run `forall`"},
        {"fun hide . hide", "accepted"},
    };
    EACH(i, CASES) {
        assert_contains(complaint(require_eager, CASES[i][0]), CASES[i][1]);
    }
}

static Value refuse_silently(Caster *k, const Deriv *c, Direction direction, Value v) {
    return direction == DOWN ? NO_VALUE : cast_by_parts(k, c, direction, v);
}

TEST(a_semantics_that_does_too_little_is_caught) {
    const Semantics shallow = {.name = "shallow", .cast = TRANSIENT.cast};
    for (size_t i = 1; i < COUNT_OF(ROUTES); i++) {
        const char *program = program_for(ROUTES[i], 1, 0);
        if (keeps_contract(run_under(&shallow, program)))
            fail_msg("no breach shows on %s", program);
    }
    static const Semantics SILENT = {.name = "silent", .cast = refuse_silently};
    assert_non_null(breach(&SILENT, ROUTES[0]));
}

static Value do_nothing(Caster *k __attribute__((unused)), const Deriv *c __attribute__((unused)),
                        Direction direction __attribute__((unused)), Value v) {
    return v;
}

static void run_erased(void *program) {
    static const Semantics ERASED = {.name = "erased", .cast = do_nothing};
    run_under(&ERASED, program);
}

TEST(casts_that_do_nothing_are_reported_and_do_not_crash) {
    static const char *const CASES[] = {"(1 : ?) 2", "fst (1 : ?)", "!(true : ?)",
                                        "strlen (() : ?)"};
    EACH(i, CASES) {
        const Failure *failure = attempt(run_erased, (void *)CASES[i]);
        assert_non_null(failure);
        assert_int_equal(failure->kind, FAILURE_INTERNAL);
        assert_contains(failure->message, "a cast of the semantics `erased` gave");
    }
}

TESTS(T(each_semantics_owes_the_same_under_seals_or_refuses_them),
      T(a_refusal_names_the_form_and_its_place), T(every_listed_semantics_gives_what_it_owes),
      T(each_route_is_open_to_a_value_that_fits), T(a_semantics_that_does_too_little_is_caught),
      T(casts_that_do_nothing_are_reported_and_do_not_crash))
