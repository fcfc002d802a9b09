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

/* A test may change merely by running apart from the others, so both sides must have been run so.
 */
static bool is_lopsided(const TrackedTest *test, Blame blame) {
    return was_run_apart(blame.without, test) && !was_run_apart(blame.with, test);
}

static void run_apart(Evidence *evidence, ProjectVariant *variant, TrackedTests resting) {
    TrackedTests tests = {0};
    for (size_t i = 0; i < resting.count; i++) {
        TrackedTest *test = resting.items[i];
        for (size_t j = 0; j < test->blames.count; j++)
            if (test->blames.items[j].with == variant && is_lopsided(test, test->blames.items[j]))
                VEC_PUSH(&tests, test);
    }
    if (tests.count > 0)
        evidence_run(evidence, variant, tests);
}

void repeat_blames(Evidence *evidence) {
    PlannedRuns plans = {0};
    evidence->step = "confirming the findings";
    for (size_t i = 0; i < evidence->variants.count; i++) {
        ProjectVariant *variant = evidence->variants.items[i];
        TrackedTests tests = tests_resting_on(evidence, variant);
        run_apart(evidence, variant, tests);
        if (variant->tool || variant == evidence->plain)
            repeat_variant(evidence, variant, tests);
        else
            plan_repeats(evidence, &plans, variant, tests);
    }
    evidence_run_all(evidence, plans);
}

bool blame_is_repeated(const Evidence *evidence, const TrackedTest *test, Blame blame) {
    return !is_lopsided(test, blame) && times_missing(evidence, blame.with, test) == 0 &&
           times_missing(evidence, blame.without, test) == 0;
}
