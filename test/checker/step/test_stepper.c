/* The stepper is held to the machine: on the outcome, the value, the steps and the blame. */
#include "checker/corpus/corpus.h"
#include "checker/prove/search.h"
#include "checker/prove/sync.h"
#include "checker/report/json.h"
#include "checker/run/delay.h"
#include "checker/step/show.h"
#include "checker/step/stepper.h"
#include "checker/surface/features.h"
#include "fuzzer/generate/program.h"
#include "fuzzer/generate/type.h"
#include "support/support.h"

enum { FUEL = 100, MOST = 5000, PROGRAMS = 1000, DEPTH = 3, STATES_LOOKED_AT = 12 };

static const Span NOWHERE = {0, 0};

/* What was compared, so that a test fails if its programs stop exercising the stepper. */
typedef struct {
    int programs, cut;
    int outcomes[OUTCOME_COUNT];
    int rules[STEP_RULE_COUNT];
} Seen;

static const char *summary(const Run *run) {
    Buffer out = {0};
    put_json(&out, json_run(run, NULL, NULL));
    if (run->outcome == OUTCOME_ERROR)
        putf(&out, " at %u-%u", run->blame.site->span.start, run->blame.site->span.end);
    return buffer_text(&out);
}

static uint64_t compare_with_fuel(Seen *seen, const Term *term, uint64_t fuel) {
    RunSettings settings = {.semantics = &NATURAL, .fuel = fuel, .work = DEFAULT_WORK};
    Stepper *s = stepper_new(term, settings, MOST);
    const Term *redex = s->redex;
    for (Reduction taken; stepper_advance(s, &taken); redex = s->redex) {
        ENSURE(redex);
        seen->rules[taken.rule]++;
        if (!term->polymorphic) /* a value of type X is its representation */
            assert_ptr_equal(taken.result->type, redex->type);
        if (fuel == FUEL && s->reductions <= STATES_LOOKED_AT)
            assert_int_equal(*show_state(s, false).redex != '\0', s->redex != NULL);
    }
    seen->programs++;
    if (s->run.outcome == OUTCOME_LIMIT && !strstr(s->run.detail, "out of range")) {
        seen->cut++;
        return 0;
    }
    const Run *run = run_term(term, settings);
    seen->outcomes[s->run.outcome]++;
    bool agree = text_equal(summary(run), summary(&s->run));
    if (run->outcome == OUTCOME_DIVERGES)
        agree = s->run.outcome == OUTCOME_FUEL;
    if (run->outcome == OUTCOME_LIMIT)
        agree = s->run.outcome == OUTCOME_LIMIT;
    if (!agree)
        fail_msg("%s\nmachine: %s\nstepper: %s", text_of(term), summary(run), summary(&s->run));
    return s->run.steps;
}

/* A program that steps is also given one step too little. */
static void compare(Seen *seen, const Term *term) {
    uint64_t steps = compare_with_fuel(seen, term, FUEL);
    if (steps > 0)
        compare_with_fuel(seen, term, steps - 1);
}

static void expect_variety(const Seen *seen) {
    print_message("%d runs, %d of them cut short\n", seen->programs, seen->cut);
    assert_in_range(seen->outcomes[OUTCOME_VALUE], seen->programs / 4, seen->programs);
    assert_in_range(seen->outcomes[OUTCOME_ERROR], seen->programs / 50, seen->programs);
    assert_in_range(seen->outcomes[OUTCOME_FUEL], seen->programs / 50, seen->programs);
    assert_in_range(seen->cut, 0, seen->programs / 50);
}

static const Term *elaborated(const Expr *e) {
    return elaborate((Parsed){.expr = e}, (ElabOptions){0}, NULL).term;
}

/* `term`, with the functions and cells in its result used at `type`. */
static const Term *observed(Random *random, const Grammar *grammar, const Term *term,
                            const Type *type) {
    if (!type->higher_order)
        return term;
    const Term *observer = elaborated(generate_observer(random, grammar, type));
    return term_app(observer, cast_through_join(term, domain_of(observer->type), NOWHERE), NOWHERE);
}

/* Some parts go up to a looser type, through a perturbation, and down again, by derivations that
 * elaboration would never choose. */
static const Term *with_detours(Random *random, const Term *m) {
    for (uint32_t i = 0; i < m->arity; i++)
        m = term_with_part(m, i, with_detours(random, m->parts[i]));
    if (!random_percent(random, 10))
        return m;
    const Type *loose = loosen_type(random, m->type, 40);
    const Deriv *back = random_deriv(random, m->type, loose, DEPTH);
    m = term_cast(UP, random_deriv(random, m->type, loose, DEPTH), m, NOWHERE);
    m = term_perturb(random_pert(random, m->type->kinds | loose->kinds, loose, false, DEPTH), m);
    return term_cast(DOWN, back, m, NOWHERE);
}

/* Gives each node a span of its own, so that blaming the wrong one shows. */
static const Term *numbered(const Term *m, uint32_t *count) {
    const Term **parts = PARTS_ROOM(Term, m->arity);
    for (uint32_t i = 0; i < m->arity; i++)
        parts[i] = numbered(m->parts[i], count);
    ++*count;
    Term *copy = term_new(m->kind, m->type, (Span){*count, *count}, m->arity, parts);
    copy->number = m->number;
    copy->meet = m->meet;
    copy->free = m->free;
    return copy;
}

TEST(random_programs_loosened_synchronised_and_perturbed) {
    Seen seen = {0};
    for (uint64_t i = 0; i < PROGRAMS; i++) {
        Random random = random_stream(20, i);
        Grammar grammar = whole_grammar(10 + random_below(&random, 70));
        grammar_add_features(&grammar, FEATURES_KNOWN);
        const Expr *program = generate_program(&random, &grammar);
        Judgment j = {NULL, elaborated(program), elaborated(loosen_somehow(&random, program))};
        Mismatch mismatch = {0};
        j.proof = search_and_check(j.left, j.right, &mismatch);
        if (mismatch.kind == MISMATCH_MOVED_SEAL) {
            j.right = j.left;
            j.proof = search_and_check(j.left, j.right, &mismatch);
        }
        assert_non_null(j.proof);
        Synced synced = synchronise(j);
        const Term *terms[] = {j.left, j.right, synced.left, synced.right,
                               with_detours(&random, j.left)};
        EACH(t, terms) {
            compare(&seen,
                    numbered(observed(&random, &grammar, terms[t], j.left->type), &(uint32_t){0}));
        }
    }
    expect_variety(&seen);
    EACH(rule, seen.rules) {
        if (seen.rules[rule] == 0)
            fail_msg("no program used the rule %s", STEP_RULE_TEXTS[rule].name);
    }
}

typedef struct {
    const Source *source;
    const Term *term;
} Reading;

static void read_side(void *data) {
    Reading *reading = data;
    reading->term = elaborate(parse(reading->source), (ElabOptions){.defer = true}, NULL).term;
}

TEST(every_program_in_the_corpus) {
    Seen seen = {0};
    Corpus corpus = corpus_load((const char *[]){"corpus"}, 1, (Selection){.shard = {0, 1}});
    for (size_t i = 0; i < corpus.files.count; i++) {
        CorpusCursor cursor = corpus_cursor(&corpus, &corpus.files.items[i]);
        for (ClaimEntry claim; corpus_next(&cursor, &claim);) {
            for (int side = 0; side < 2 && claim.separators == 1; side++) {
                Reading reading = {claim_side_source(&claim, side), NULL};
                if (!attempt_input(read_side, &reading))
                    compare(&seen, reading.term);
            }
        }
    }
    assert_in_range(seen.programs, corpus.chosen, INT32_MAX);
    expect_variety(&seen);
}

TEST(operators_and_cells_at_their_edges) {
    static const char *const PROGRAMS_AT_EDGES[] = {
        "4611686018427387903 + 1",
        "-4611686018427387904 / -1",
        "4611686018427387903 * 4611686018427387903",
        "(-7 / 2, -7 % 2)",
        "1 % 0",
        "floor (0.0 /. 0.0)",
        "floor 1.0e300",
        "floor (-2.5)",
        "strlen (\"é\" ^ \"\\u0000\")",
        "\"\" ^ \"\"",
        "array (-1) 0",
        "(array 0 0).(0)",
        "(array 1 0).(-1) := 1",
        "(ref 1 : Ref ?) := true",
        "(up[Array inj_nat] (array 1 0)).(5) := true",
        "dn[inj_nat * inj_fun] ((true : ?), ((fun x . x) : ?))",
        "let rec f = dn[inj_fun] up[inj_fun] (fun x . (f : ?)) in (f 1, f 2)",
    };
    Seen seen = {0};
    EACH(i, PROGRAMS_AT_EDGES) {
        compare(&seen, term_of(PROGRAMS_AT_EDGES[i]));
    }
    assert_int_equal(seen.cut, 0);
}

TEST(seals_at_their_edges) {
    static const char *const WITH_SEALS[] = {
        "hide X = Nat in let v = (seal[X] 1 : ?) in hide Y = Nat in (is[X] v, is[Y] v)",
        "hide X = Nat in let v = (seal[X] 1 : ?) in hide Y = Nat in unseal[Y] v",
        "let rec f : forall X . Nat -> X -> X = /\\X . fun (n : Nat) (x : X) . "
        "if n = 0 then x else f @X (n - 1) x in f @Nat 3 7",
        "let rec f : ? = /\\X . ((/\\Y . fun n . if n = 0 then 0 else f @X @Y (n - 1)) : ?) in f "
        "@? @? 2",
        "(perturb[id -> wait 1 -> id] ((/\\X . fun x : X . x) @(Nat -> Nat))) (fun n : Nat . n) 1",
        "(perturb[forall (wait 2)] (/\\X . 1)) @Nat",
        "((/\\X . fun x : X . (x, (x : ?))) @(List Nat) [1], /\\X . 1)",
    };
    Seen seen = {0};
    EACH(i, WITH_SEALS) {
        compare(&seen, term_of(WITH_SEALS[i]));
    }
    assert_int_equal(seen.cut, 0);
}

TESTS(T(seals_at_their_edges), T(random_programs_loosened_synchronised_and_perturbed),
      T(every_program_in_the_corpus), T(operators_and_cells_at_their_edges))
