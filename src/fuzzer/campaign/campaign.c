/* Claim n is drawn from a random stream of its own, made from the seed and n. So workers can share
 * the claims in any way, and one claim can be replayed without those before it. */
#include "fuzzer/campaign/campaign.h"

#include "base/arith.h"
#include "fuzzer/campaign/findings.h"
#include "fuzzer/generate/type.h"

enum { STRIDE = 256, PROBING_STRIDE = 32, MOST_REDRAWS = 50 };

/* Each has two programs, and together they fill one batch. */
static uint32_t tests_at_once(const TestSetup *setup) {
    if (!setup->adapter)
        return 1;
    return MAX(adapter_batch(setup->adapter) / 2, 1U);
}

uint32_t campaign_stride(const Campaign *campaign) {
    if (campaign->lattice)
        return 1;
    if (campaign->setup.adapter)
        return tests_at_once(&campaign->setup);
    return campaign->setup.options.probes > 0 ? PROBING_STRIDE : STRIDE;
}

static bool takes_a_turn(const Campaign *campaign, Law law) {
    uint32_t laws = campaign->setup.laws;
    if (LAW_PROPERTIES[law].needs_seals && !grammar_has_seals(&campaign->grammar))
        return laws == 1U << law;
    return law != LAW_CRASH && (laws >> law & 1);
}

/* The laws take turns. An adapter's runs of a loosening answer both of the laws about it. */
static Law law_for(const Campaign *campaign, uint64_t index) {
    Law laws[LAW_COUNT];
    uint32_t count = 0;
    for (Law law = 0; law < (Law)LAW_COUNT; law++)
        if (takes_a_turn(campaign, law))
            laws[count++] = law;
    if (count == 0)
        return LAW_GRADUALITY;
    return laws[index % count];
}

static Recipe draw_recipe(const Campaign *campaign, Law law, Random *random) {
    static const uint32_t LOOSENED_ALREADY[] = {0, 0, 0, 10, 20, 40};
    const Type *type = NULL;
    const Expr *e;
    if (LAW_PROPERTIES[law].any_term) {
        if (LAW_PROPERTIES[law].needs_seals)
            type = random_polymorphic_type(random, campaign->grammar.types, 2);
        else
            type = random_type(random, campaign->grammar.types, 3);
        e = generate_term(random, &campaign->grammar, type);
    } else {
        e = generate_program(random, &campaign->grammar);
    }
    uint32_t percent = RANDOM_ITEM(random, LOOSENED_ALREADY);
    e = loosen(random, e, percent);
    Recipe recipe = {law, {e}, random_next(random)};
    if (type && percent > 0)
        recipe.programs[0] = expr_ascribe(e, type);
    if (law_loosens(law))
        recipe.programs[1] = loosen_somehow(random, e);
    return recipe;
}

/* Draws again if the claim would say nothing: its sides are the same, or do not suit the adapter.
 */
static LawTest draw_claim(const Campaign *campaign, uint64_t index, Recipe *recipe) {
    Random random = random_stream(campaign->seed, index);
    Law law = law_for(campaign, index);
    for (int draws = 1;; draws++) {
        *recipe = draw_recipe(campaign, law, &random);
        if (recipe->programs[0] == recipe->programs[1] && draws < MOST_REDRAWS)
            continue;
        LawTest test = test_from_recipe(recipe, &campaign->grammar);
        bool useful = test.question.left.term != test.question.right.term &&
                      (!campaign->setup.adapter || suits_adapter(&campaign->setup, &test));
        if (useful)
            return test;
        if (draws < MOST_REDRAWS)
            continue;
        if (campaign->setup.adapter)
            return (LawTest){.law = law}; /* which asks nothing */
        return test;
    }
}

static void show_draft(const Campaign *campaign, Counterexample draft, bool first) {
    if (campaign->watcher.show)
        campaign->watcher.show(campaign->watcher.data, &draft, first);
}

/* A claim whose two sides are the same tests nothing, unless they are run in two ways. */
static bool exercises_its_law(const LawTest *test) {
    const Question *q = &test->question;
    bool same = q->left.term == q->right.term && q->asked != ASK_CHEAPER;
    if (q->asked == ASK_TYPED)
        same = q->left.parsed.expr == q->right.parsed.expr;
    return test->failure || (test->exercised && !same);
}

/* The built-in machine takes claims one at a time, and an adapter all at once. */
static void try_generated(const Campaign *campaign, const uint64_t *indices, size_t count,
                          Tally *tally, Counterexamples *found) {
    Recipe *recipes = NEW_ARRAY(Recipe, count);
    LawTest *tests = NEW_ARRAY(LawTest, count);
    for (size_t i = 0; i < count; i++)
        tests[i] = draw_claim(campaign, indices[i], &recipes[i]);
    run_law_tests(&campaign->setup, tests, count, tally);
    Suspects suspects = {0};
    for (size_t i = 0; i < count; i++) {
        tally->counts.claims++;
        tally->counts.laws[tests[i].law]++;
        tally->counts.exercised[tests[i].law] += exercises_its_law(&tests[i]);
        if (tests[i].failure)
            VEC_PUSH(&suspects, (Suspect){i, recipes[i], tests[i], false});
    }
    report_findings(campaign, indices, count, suspects, tally, found);
}

/* Runs the point itself, for its steps. */
static void tally_point(const Campaign *campaign, uint64_t index, Point point, Tally *tally) {
    const Lattice *lattice = campaign->lattice;
    const Term *term = lattice_program(lattice, point).term;
    if (!term)
        return;
    const Run *run = run_term(term, campaign->setup.options.run);
    bool returned = run->outcome == OUTCOME_VALUE;
    size_t band = point.level;
    if (lattice->height >= BAND_COUNT)
        band = band * BAND_COUNT / (lattice->height + 1);
    band_add(&tally->bands[band], (Band){1, returned, run->steps, run->steps});
    if (!tally->first_cure && (run->outcome == OUTCOME_VALUE || run->outcome == OUTCOME_DIVERGES))
        tally->first_cure = index + 1;
}

static LawTest edge_test(Edge edge) {
    Question question = {.asked = ASK_NOTHING, .left = edge.below, .right = edge.above};
    if (edge.below.term)
        question.asked = edge.above.term ? ASK_PRECISION : ASK_TYPED;
    Law law = question.asked == ASK_TYPED ? LAW_STATIC : LAW_GRADUALITY;
    return (LawTest){.law = law, .question = question};
}

/* A user's own programs are reported as they are, even if a known cause is one of two faults. */
static bool is_known(const TestSetup *setup, const LawTest *test, Tally *tally) {
    const Question *q = &test->question;
    if (q->left.parsed.grift)
        return false;
    Suspects one = {0};
    Recipe recipe = {test->law, {q->left.parsed.expr, q->right.parsed.expr}, 0};
    VEC_PUSH(&one, (Suspect){0, recipe, *test, false});
    return unexplained_suspects(setup, one, setup->known, tally).count == 0;
}

static Counterexample edge_failure(uint64_t index, const LawTest *test, size_t edge,
                                   bool finished) {
    /* A cause is named in our own forms, which a Grift program does not have. */
    const char *cause = test->question.left.parsed.grift ? NULL : cause_of(test);
    return (Counterexample){index, *test, (uint32_t)edge, cause, finished, false};
}

/* Returns whether any of them exercised its law. */
static bool test_edges(const Campaign *campaign, uint64_t index, LawTest *tests, size_t count,
                       Tally *tally) {
    size_t together = tests_at_once(&campaign->setup);
    bool exercised = false;
    for (size_t i = 0; i < count; i++) {
        if (i % together == 0)
            run_law_tests(&campaign->setup, tests + i, MIN(together, count - i), tally);
        if (tests[i].failure && is_known(&campaign->setup, &tests[i], tally))
            tests[i].failure = NULL;
        if (tests[i].failure)
            show_draft(campaign, edge_failure(index, &tests[i], i, false), true);
        exercised |= exercises_its_law(&tests[i]);
    }
    return exercised;
}

/* The user's own programs are not shrunk: a neighbour differs in just one place already. */
static void try_point(const Campaign *campaign, uint64_t index, Tally *tally,
                      Counterexamples *found) {
    Point point = lattice_point(campaign->lattice, index);
    Edges edges = lattice_edges(campaign->lattice, index, point);
    LawTest *tests = NEW_ARRAY(LawTest, edges.count + 1);
    for (size_t i = 0; i < edges.count; i++)
        tests[i] = edge_test(edges.items[i]);
    tally->counts.exercised[LAW_GRADUALITY] +=
        test_edges(campaign, index, tests, edges.count, tally);
    if (!campaign->setup.adapter)
        tally_point(campaign, index, point, tally);
    tally->counts.claims++;
    tally->counts.laws[LAW_GRADUALITY]++;
    for (size_t i = 0; i < edges.count && (campaign->keep_going || found->count == 0); i++) {
        if (tests[i].failure)
            rerun_alone(&campaign->setup, &tests[i]);
        if (tests[i].failure)
            VEC_PUSH(found, edge_failure(index, &tests[i], i, true));
    }
}

Counterexamples campaign_try(const Campaign *campaign, const uint64_t *indices, size_t count,
                             Tally *tally) {
    Counterexamples found = {0};
    size_t together = 1;
    if (campaign->setup.adapter && !campaign->lattice)
        together = count;
    for (size_t i = 0; i < count && (campaign->keep_going || found.count == 0); i += together) {
        if (campaign->lattice)
            try_point(campaign, indices[i], tally, &found);
        else
            try_generated(campaign, indices + i, together, tally, &found);
    }
    return found;
}

Culprits campaign_culprits(const Campaign *campaign, const Tally *tally) {
    const Program *program = &campaign->lattice->program;
    RunSettings settings = campaign->setup.options.run;
    if (!tally->first_cure || run_term(program->term, settings)->outcome != OUTCOME_ERROR)
        return (Culprits){0};
    const Lattice *lattice = campaign->lattice;
    Parsed cure = lattice_program(lattice, lattice_point(lattice, tally->first_cure - 1)).parsed;
    if (cure.grift)
        return find_grift_culprits(program, settings, cure.grift);
    return find_culprits((FailingRun){program, NULL, settings}, cure.expr);
}
