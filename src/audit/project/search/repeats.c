#include "audit/project/search/repeats.h"

/* A tool's audit has the plain runs as well to show that a test is steady. Without one, the project
 * as it stands is seen twice before any variant and twice after, since a test may drift. */
enum { TIMES_WITH_TOOL = 2, TIMES_OF_VARIANT = 3, TIMES_OF_PROJECT = 4, TIMES_IN_DOUBT = 8 };

static size_t times_missing(const Evidence *evidence, const ProjectVariant *variant,
                            const TrackedTest *test) {
    size_t needed = TIMES_OF_VARIANT;
    if (test->doubtful)
        needed = TIMES_IN_DOUBT;
    else if (variant->tool)
        needed = TIMES_WITH_TOOL;
    else if (variant == evidence->plain)
        needed = TIMES_OF_PROJECT;
    size_t seen = times_seen(variant, test);
    if (test->flaky || seen >= needed)
        return 0;
    return needed - seen;
}

static void plan_repeats(const Evidence *evidence, PlannedRuns *plans, ProjectVariant *variant,
                         TrackedTests tests) {
    for (size_t round = 0;; round++) {
        PlannedRun plan = {.variant = variant};
        for (size_t i = 0; i < tests.count; i++)
            if (times_missing(evidence, variant, tests.items[i]) > round)
                VEC_PUSH(&plan.tests, tests.items[i]);
        if (plan.tests.count == 0)
            return;
        VEC_PUSH(plans, plan);
    }
}

/* One at a time, so that one build serves them all, and none is spent on a test once it is flaky.
 */
void repeat_variant(Evidence *evidence, ProjectVariant *variant, TrackedTests tests) {
    for (;;) {
        PlannedRuns plans = {0};
        plan_repeats(evidence, &plans, variant, tests);
        if (plans.count == 0)
            return;
        size_t upsets = evidence->upsets;
        evidence_run(evidence, variant, plans.items[0].tests);
        if (VEC_BACK(&variant->runs, 0)->run.ending != RUN_FINISHED && evidence->upsets == upsets)
            return;
    }
}

static TrackedTests tests_resting_on(const Evidence *evidence, const ProjectVariant *variant) {
    TrackedTests tests = {0};
    for (size_t i = 0; i < evidence->tests.count; i++) {
        TrackedTest *test = evidence->tests.items[i];
        bool rests = false;
        for (size_t j = 0; j < test->blames.count; j++)
            rests |=
                test->blames.items[j].with == variant || test->blames.items[j].without == variant;
        if (rests)
            VEC_PUSH(&tests, test);
    }
    return tests;
}

/* A test may depend on its neighbours, so both sides must have been run with the same ones. */
static bool is_lopsided(const TrackedTest *test, Blame blame) {
    return !were_run_alike(blame.with, blame.without, test);
}

/* The `with` side is run as the other last was. If that will not do, both are run whole. */
static void even_out(Evidence *evidence, const TrackedTest *test) {
    for (size_t i = 0; i < test->blames.count; i++) {
        Blame blame = test->blames.items[i];
        const RecordedRun *model = latest_for(blame.without, test);
        if (model && model->names.count > 0 && is_lopsided(test, blame))
            evidence_run(evidence, blame.with, company_of(evidence, model));
        if (test->blames.count > 0 && is_lopsided(test, blame)) {
            whole_run_of(evidence, blame.with);
            whole_run_of(evidence, blame.without);
        }
    }
}

/* The base comes last, since the runs that even it out count as repeats. */
void repeat_blames(Evidence *evidence) {
    PlannedRuns plans = {0};
    evidence->step = "confirming the findings";
    for (size_t i = 0; i < evidence->variants.count; i++) {
        ProjectVariant *variant = evidence->variants.items[i];
        if (variant == evidence->base)
            continue;
        TrackedTests tests = tests_resting_on(evidence, variant);
        if (variant->tool)
            repeat_variant(evidence, variant, tests);
        else
            plan_repeats(evidence, &plans, variant, tests);
    }
    evidence_run_all(evidence, plans);
    for (size_t i = 0; i < evidence->tests.count; i++)
        even_out(evidence, evidence->tests.items[i]);
    repeat_variant(evidence, evidence->base, tests_resting_on(evidence, evidence->base));
}

bool blame_is_repeated(const Evidence *evidence, const TrackedTest *test, Blame blame) {
    return !is_lopsided(test, blame) && times_missing(evidence, blame.with, test) == 0 &&
           times_missing(evidence, blame.without, test) == 0;
}
