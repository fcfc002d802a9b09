#include "base/set.h"
#include "checker/surface/features.h"
#include "fuzzer/campaign/campaign.h"
#include "fuzzer/generate/type.h"
#include "support/support.h"

static Campaign campaign_on(Law law) {
    Campaign c = {.setup = {.options = check_defaults(), .laws = 1U << law},
                  .grammar = whole_grammar(DEFAULT_SIZE),
                  .seed = 1};
    c.setup.options.probes = 0;
    if (LAW_PROPERTIES[law].needs_composing)
        c.setup.options.run.semantics = &SPACE_EFFICIENT;
    return c;
}

static void check_every_law(Features features) {
    for (Law law = 0; law < LAW_EXTENSIONAL; law++) {
        Campaign c = campaign_on(law);
        grammar_add_features(&c.grammar, features);
        Tally tally = {0};
        for (uint64_t i = 0; i < 1500; i++) {
            c.setup.options.probes = i < 60 ? 30 : 0;
            assert_int_equal(campaign_try(&c, &i, 1, &tally).count, 0);
        }
        assert_true(tally.counts.undecided < 30);
        assert_in_range(tally.counts.exercised[law], 1500 * 2 / 3, 1500);
        assert_true(tally.counts.outcomes[0][OUTCOME_ERROR] < 1500 / 4);
    }
}

TEST(natural_keeps_every_law) {
    check_every_law(FEATURE_CORE);
}

TEST(natural_keeps_every_law_on_state_and_data) {
    check_every_law(FEATURES_ALL);
}

/* The outermost formers of the types that the term casts from or to. */
static KindSet formers_cast_in(const Term *term) {
    KindSet kinds = 0;
    if (term_is_cast(term) && term->cast->source != term->cast->target)
        kinds = KIND_BIT(term->cast->source->kind);
    for (uint32_t i = 0; i < term->arity; i++)
        kinds |= formers_cast_in(term->parts[i]);
    return kinds;
}

TEST(every_law_is_exercised_on_each_former) {
    for (Law law = 0; law < LAW_EXTENSIONAL; law++) {
        Campaign c = campaign_on(law);
        grammar_add_features(&c.grammar, FEATURES_ALL);
        int exercised[TYPE_KIND_COUNT] = {0};
        for (uint64_t i = 0; i < 400; i++) {
            Random random = random_stream(11, i);
            const Expr *e = generate_program(&random, &c.grammar);
            Recipe recipe = {law, {e, loosen_somehow(&random, e)}, i};
            LawTest test = test_from_recipe(&recipe, &c.grammar);
            run_law_tests(&c.setup, &test, 1, &(Tally){0});
            assert_null(test.failure);
            for (int kind = 0; kind < SIMPLE_KIND_COUNT && test.exercised; kind++)
                exercised[kind] += kinds_have(formers_cast_in(test.question.right.term), kind);
        }
        for (int kind = 0; kind < SIMPLE_KIND_COUNT; kind++)
            assert_true(exercised[kind] >= 10 || !kinds_have(DATA_TYPES, kind));
    }
}

static const Term *without_first_perturb(const Term *side) {
    return term_with_part(side, 0, side->parts[0]->parts[0]);
}

/* In how many of that many squares, on programs of that type, a missing perturbation is noticed. */
static int missing_perturbations_noticed(Law law, Features features, const char *type,
                                         uint64_t squares) {
    Campaign c = campaign_on(law);
    grammar_add_features(&c.grammar, features);
    int noticed = 0;
    for (uint64_t i = 0; i < squares; i++) {
        Random random = random_stream(10, i);
        const Expr *e = generate_term(&random, &c.grammar, type_of(type));
        LawTest test = test_from_recipe(&(Recipe){law, {e}, i}, &c.grammar);
        const Term *right = test.question.right.term;
        if (test.question.asked != ASK_LOCKSTEP || right->parts[1]->parts[0]->kind != TERM_PERTURB)
            continue;
        test.question.right.term = term_with_part(right, 1, without_first_perturb(right->parts[1]));
        run_law_tests(&c.setup, &test, 1, &(Tally){0});
        noticed += test.failure != NULL;
    }
    return noticed;
}

/* A square is `harness side`. Taking the perturbation out of its side must often be noticed, or the
 * laws about squares would be testing nothing. */
TEST(a_square_without_its_perturbation_fails) {
    static const Law SQUARES[] = {LAW_REPRESENTABILITY, LAW_PUSH_PULL};
    static const char *const DATA[] = {"Ref Nat + (Nat -> Nat)", "List (Nat -> Nat)",
                                       "Ref (Nat -> Nat)", "Array (Nat -> Nat)"};
    EACH(n, SQUARES) {
        assert_true(missing_perturbations_noticed(SQUARES[n], FEATURE_CORE,
                                                  "(Nat -> Nat) -> Nat -> Nat", 1000) > 100);
        EACH(i, DATA) {
            assert_in_range(missing_perturbations_noticed(SQUARES[n], FEATURES_ALL, DATA[i], 400),
                            20, 400);
        }
    }
}

static Value cast_with_a_spare_step(Caster *k, const Deriv *c, Direction direction, Value v) {
    k->steps += c == deriv_inj(TYPE_FUN) && direction == DOWN;
    return cast_by_parts(k, c, direction, v);
}

TEST(cost_fails_for_a_semantics_that_is_slower_or_answers_otherwise) {
    static const Semantics SLOWER = {.name = "slower", .cast = cast_with_a_spare_step};
    const struct {
        const Semantics *semantics;
        const char *reason;
    } CASES[] = {{&SLOWER, "more steps"}, {&EAGER, "another outcome"}, {&MONOTONIC, "the left"}};
    EACH(n, CASES) {
        Campaign c = campaign_on(LAW_COST);
        grammar_add_features(&c.grammar, FEATURES_ALL);
        c.setup.options.run.semantics = CASES[n].semantics;
        const char *reason = NULL;
        for (uint64_t i = 0; i < 2000 && !reason; i++) {
            Counterexamples found = campaign_try(&c, &i, 1, &(Tally){0});
            reason = found.count > 0 ? found.items[0].test.failure : NULL;
        }
        assert_non_null(reason);
        assert_contains(reason, CASES[n].reason);
    }
}

static Synced unsynchronised(Judgment j) {
    return (Synced){j.left, j.right, 0};
}

TEST(the_synchronisation_law_can_fail) {
    Campaign c = campaign_on(LAW_SYNCHRONISATION);
    uint64_t indices[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
    c.setup.options.synchroniser = unsynchronised;
    Counterexamples found = campaign_try(&c, indices, COUNT_OF(indices), &(Tally){0});
    assert_int_equal(found.count, 1);
    assert_contains(found.items[0].test.failure, "lock-step");
}

static LawTest answered(Law law, Asked asked, const char *left, const char *right) {
    Campaign c = campaign_on(law);
    LawTest test = {.law = law,
                    .question = {asked, .left.term = term_of(left), .right.term = term_of(right)}};
    run_law_tests(&c.setup, &test, 1, &(Tally){0});
    return test;
}

TEST(synchronisation_needs_a_derivation) {
    Campaign c = campaign_on(LAW_SYNCHRONISATION);
    const Expr *one = expr_const(NAT, 1);
    Asked asked =
        test_from_recipe(&(Recipe){LAW_SYNCHRONISATION, {one, one}, 0}, &c.grammar).question.asked;
    LawTest test = answered(LAW_SYNCHRONISATION, asked, "1 + 1", "2");
    assert_string_equal(test.failure, "the claim has no derivation");
    assert_false(test.exercised);
}

TEST(a_claim_that_could_not_have_failed_exercises_nothing) {
    const char *endless = "let rec f (n : Nat) : Nat = f (n + 1) in f 0";
    assert_true(answered(LAW_GRADUALITY, ASK_PRECISION, "1", "(1 : ?)").exercised);
    assert_false(answered(LAW_GRADUALITY, ASK_PRECISION, "((true : ?) : Nat)", "1").exercised);
    assert_false(answered(LAW_BETA_ETA, ASK_BISIMILAR, endless, "1").exercised);
}

typedef Vec(uint64_t) Sizes;

static void note_size(void *data, const Counterexample *draft, bool first) {
    Sizes *sizes = data;
    assert_true(first == (sizes->count == 0));
    VEC_PUSH(sizes, draft->test.question.left.term->size);
}

TEST(a_counterexample_is_shown_before_it_is_shrunk) {
    Campaign c = campaign_on(LAW_SYNCHRONISATION);
    Sizes sizes = {0};
    uint64_t indices[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
    c.setup.options.synchroniser = unsynchronised;
    c.watcher = (Watcher){note_size, &sizes};
    Counterexamples found = campaign_try(&c, indices, COUNT_OF(indices), &(Tally){0});
    assert_true(sizes.count > 1 && sizes.items[0] > VEC_BACK(&sizes, 0));
    assert_int_equal(VEC_BACK(&sizes, 0), found.items[0].test.question.left.term->size);
}

static const Lattice *lattice(const char *text, uint64_t points) {
    return lattice_of(elaborate(parse(source_of(text)), (ElabOptions){0}, NULL), points, 1);
}

TEST(a_small_lattice_is_listed_whole) {
    const Lattice *l = lattice("fun (f : Nat -> Bool) (x : Nat) y . f x", 100);
    Set seen = {0};
    size_t edges = 0;
    assert_int_equal(l->to_check, 5 * 2);
    for (uint64_t i = 0; i < l->to_check; i++) {
        Point point = lattice_point(l, i);
        assert_true(set_add(&seen, expr_hash(lattice_program(l, point).parsed.expr), 0));
        edges += lattice_edges(l, i, point).count;
    }
    assert_int_equal(edges, 5 * 2 + 5 * 1); /* each factor's edges, times the other's points */
}

TEST(a_lattice_loosens_inside_each_former) {
    const Lattice *l = lattice("fun x : List (Ref Float) + Array String . x", 100);
    Set seen = {0};
    size_t edges = 0;
    assert_int_equal(l->to_check, 4 * 3 + 1);
    assert_int_equal(l->height, 6);
    for (uint64_t i = 0; i < l->to_check; i++) {
        Point point = lattice_point(l, i);
        assert_true(set_add(&seen, expr_hash(lattice_program(l, point).parsed.expr), 0));
        edges += lattice_edges(l, i, point).count;
    }
    assert_int_equal(edges, 3 * 3 + 2 * 4 + 1); /* the last is from ? + ? to ? */
}

TEST(a_sample_is_spread_over_the_levels) {
    const Lattice *l = lattice(nest("fun x : Nat * Bool -> Unit . ", "1", "", 8), 200);
    Set levels = {0};
    for (uint64_t i = 0; i < l->to_check; i++) {
        Point point = lattice_point(l, i);
        Program looser = lattice_program(l, point);
        assert_int_equal(lattice_of(looser, 1, 1)->height, l->height - point.level);
        set_add(&levels, point.level, 0);
    }
    assert_int_equal(levels.count, 8 * 5 + 1);
}

TESTS(T(cost_fails_for_a_semantics_that_is_slower_or_answers_otherwise), T(natural_keeps_every_law),
      T(natural_keeps_every_law_on_state_and_data), T(every_law_is_exercised_on_each_former),
      T(a_lattice_loosens_inside_each_former), T(a_square_without_its_perturbation_fails),
      T(the_synchronisation_law_can_fail), T(synchronisation_needs_a_derivation),
      T(a_claim_that_could_not_have_failed_exercises_nothing),
      T(a_counterexample_is_shown_before_it_is_shrunk), T(a_small_lattice_is_listed_whole),
      T(a_sample_is_spread_over_the_levels))
