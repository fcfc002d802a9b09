/* Watching gives a guess, and runs decide. Most tests have one suspect, and one run with that unit
 * alone loosened bears the guess out. For any other test, the narrowest circle of units that gives
 * the whole change is halved. Each run takes along the other changed tests that it may bear on, so
 * tests with one cause share the work. */
#include "audit/project/search/blame.h"

#include "audit/project/search/repeats.h"
#include "base/minimise.h"

enum { MOST_SHARED_BUILDS = 3 };

typedef struct {
    Evidence *evidence;
    const ProjectReach *reach;
    ProjectVariant *variant;
    TrackedTests changed;
} Inquest;

static bool needs_explaining(const Inquest *inquest, const TrackedTest *test) {
    Sighting sighting = sighting_of(inquest->variant, test);
    if (test->flaky || !sightings_differ(sighting, sighting_of(inquest->evidence->base, test)))
        return false;
    return !is_explained(test, sighting);
}

static void add_blame(TrackedTest *test, Blame blame) {
    for (size_t i = 0; i < test->blames.count; i++)
        if (site_set_equal(test->blames.items[i].units, blame.units))
            return;
    VEC_PUSH(&test->blames, blame);
}

/* The tests whose narrowest circle is one unit. */
typedef struct {
    uint32_t unit;
    TrackedTests tests;
} SoleSuspect;

typedef Vec(SoleSuspect) SoleSuspects;

static SoleSuspects sole_suspects(const Inquest *inquest) {
    SoleSuspects suspects = {0};
    for (size_t i = 0; i < inquest->changed.count; i++) {
        TrackedTest *test = inquest->changed.items[i];
        SiteSet circle = circles_around(inquest->reach, test, inquest->variant->units).items[0];
        if (circle.count > 1)
            continue;
        size_t at = 0;
        while (at < suspects.count && suspects.items[at].unit != circle.items[0])
            at++;
        if (at == suspects.count)
            VEC_PUSH(&suspects, (SoleSuspect){.unit = circle.items[0]});
        VEC_PUSH(&suspects.items[at].tests, test);
    }
    return suspects;
}

/* These runs would be asked for one by one. Together they can use every worker. */
static void try_each_alone(const Inquest *inquest, SoleSuspects suspects) {
    PlannedRuns plans = {0};
    for (size_t i = 0; i < suspects.count; i++) {
        SoleSuspect suspect = suspects.items[i];
        PlannedRun plan = {.variant =
                               variant_loosening(inquest->evidence, site_set_of(suspect.unit))};
        for (size_t j = 0; j < suspect.tests.count; j++)
            if (!was_tried(plan.variant, suspect.tests.items[j]))
                VEC_PUSH(&plan.tests, suspect.tests.items[j]);
        if (plan.tests.count > 0)
            VEC_PUSH(&plans, plan);
    }
    evidence_run_all(inquest->evidence, plans);
}

/* Builds are slow, so suspects share them. Each has a number that is not 0, and is loosened in the
 * builds that its bits name. A guess holds if the test changes in those builds and in no other. */
static bool is_in_build(size_t suspect, size_t build) {
    size_t number = suspect % ((1U << MOST_SHARED_BUILDS) - 1) + 1;
    return (number >> build) & 1;
}

static ProjectVariant *run_shared_build(const Inquest *inquest, SoleSuspects suspects,
                                        size_t build) {
    SiteSet units = {0};
    TrackedTests tests = {0};
    for (size_t i = 0; i < suspects.count; i++) {
        if (is_in_build(i, build))
            units = site_set_union(units, site_set_of(suspects.items[i].unit));
        for (size_t j = 0; j < suspects.items[i].tests.count; j++)
            VEC_PUSH(&tests, suspects.items[i].tests.items[j]);
    }
    ProjectVariant *variant = variant_loosening(inquest->evidence, units);
    if (units.count > 0)
        repeat_variant(inquest->evidence, variant, tests);
    return variant;
}

static void judge_by_builds(const Inquest *inquest, ProjectVariant *const *builds, uint32_t unit,
                            TrackedTest *test) {
    Sighting change = sighting_of(inquest->variant, test);
    Blame blame = {site_set_of(unit), inquest->evidence->base, NULL};
    for (size_t i = 0; i < MOST_SHARED_BUILDS; i++) {
        Sighting expected = sighting_of(blame.with, test);
        if (site_set_has(builds[i]->units, unit)) {
            expected = change;
            blame.without = builds[i];
        }
        if (test->flaky || !sightings_agree(sighting_of(builds[i], test), expected))
            return;
    }
    add_blame(test, blame);
    VEC_PUSH(&test->explained, change);
}

static void try_in_shared_builds(const Inquest *inquest, SoleSuspects suspects) {
    ProjectVariant *builds[MOST_SHARED_BUILDS];
    for (size_t i = 0; i < MOST_SHARED_BUILDS; i++)
        builds[i] = run_shared_build(inquest, suspects, i);
    for (size_t i = 0; i < suspects.count; i++)
        for (size_t j = 0; j < suspects.items[i].tests.count; j++)
            judge_by_builds(inquest, builds, suspects.items[i].unit,
                            suspects.items[i].tests.items[j]);
}

/* The work on one test. */
typedef struct {
    const Inquest *inquest;
    TrackedTest *test;
    bool needed_whole_run; /* at the start */
    SiteSet context;       /* loosened throughout */
    SiteSet units;         /* what the minimiser's numbers stand for */
} Narrowing;

static bool is_upset(const Narrowing *narrowing) {
    const TrackedTest *test = narrowing->test;
    return test->flaky || test->needs_whole_run != narrowing->needed_whole_run;
}

static void run_in_company(const Narrowing *narrowing, ProjectVariant *variant) {
    const Inquest *inquest = narrowing->inquest;
    TrackedTests tests = {0};
    VEC_PUSH(&tests, narrowing->test);
    for (size_t i = 0; i < inquest->changed.count; i++) {
        TrackedTest *other = inquest->changed.items[i];
        if (!other->needs_whole_run && needs_explaining(inquest, other) &&
            may_reach(inquest->reach, other, variant->units))
            VEC_PUSH(&tests, other);
    }
    evidence_run(inquest->evidence, variant, tests);
}

static Sighting sight(const Narrowing *narrowing, SiteSet units) {
    ProjectVariant *variant = variant_loosening(narrowing->inquest->evidence, units);
    if (!is_upset(narrowing) && !was_tried(variant, narrowing->test))
        run_in_company(narrowing, variant);
    return sighting_of(variant, narrowing->test);
}

static SiteSet chosen_units(const Narrowing *narrowing, const bool *members) {
    SiteSet units = {0};
    for (size_t i = 0; i < narrowing->units.count; i++)
        if (members[i])
            VEC_PUSH(&units, narrowing->units.items[i]);
    return units;
}

/* Of a test that is upset, any set will do, which ends the minimiser's work soonest. */
static bool changes_the_test(void *data, const bool *members) {
    const Narrowing *narrowing = data;
    if (is_upset(narrowing))
        return true;
    SiteSet units = site_set_union(narrowing->context, chosen_units(narrowing, members));
    return sightings_differ(sight(narrowing, units), sight(narrowing, narrowing->context));
}

/* A least part of `units` that changes the test beyond what the context does. */
static SiteSet least_cause(Narrowing *narrowing, SiteSet units) {
    narrowing->units = units;
    bool *members = NEW_ARRAY(bool, units.count);
    memset(members, true, units.count);
    Minimiser set = {members, units.count, changes_the_test, NULL, narrowing};
    minimise_by_bisection(&set);
    while (minimise_in_order(&set))
        ;
    return chosen_units(narrowing, members);
}

/* Whether the cause only rewords a failure that loosening other units brought about. */
static bool is_aftermath(const Narrowing *narrowing, Blame blame) {
    const TrackedTest *test = narrowing->test;
    return !has_failed(sighting_of(narrowing->inquest->evidence->base, test)) &&
           has_failed(sighting_of(blame.with, test)) &&
           has_failed(sighting_of(blame.without, test));
}

/* Takes causes out of `units` until they give all of its change, and returns them. A cause that
 * does nothing alone was hidden by those before it, and is shown with them loosened. */
static SiteSet peel_causes(Narrowing *narrowing, SiteSet units) {
    Evidence *evidence = narrowing->inquest->evidence;
    narrowing->context = (SiteSet){0};
    while (sightings_differ(sight(narrowing, narrowing->context), sight(narrowing, units))) {
        SiteSet cause = least_cause(narrowing, site_set_minus(units, narrowing->context));
        SiteSet with = narrowing->context;
        if (sightings_differ(sight(narrowing, cause), sight(narrowing, (SiteSet){0})))
            with = (SiteSet){0};
        if (is_upset(narrowing))
            break;
        Blame blame = {cause, variant_loosening(evidence, with),
                       variant_loosening(evidence, site_set_union(with, cause))};
        if (!is_aftermath(narrowing, blame))
            add_blame(narrowing->test, blame);
        narrowing->context = site_set_union(narrowing->context, cause);
    }
    return narrowing->context;
}

/* The fewest units that are known to give the change, or that a circle shows to. */
static SiteSet narrowest_start(const Narrowing *narrowing, Sighting change) {
    const Inquest *inquest = narrowing->inquest;
    SiteSet best = inquest->variant->units;
    for (size_t i = 0; i < inquest->evidence->variants.count; i++) {
        const ProjectVariant *known = inquest->evidence->variants.items[i];
        if (known->units.count > 0 && known->units.count < best.count &&
            site_set_within(known->units, inquest->reach->open) &&
            sightings_agree(sighting_of(known, narrowing->test), change))
            best = known->units;
    }
    Circles circles = circles_around(inquest->reach, narrowing->test, inquest->variant->units);
    for (size_t i = 0; i < circles.count && circles.items[i].count < best.count; i++)
        if (sightings_agree(sight(narrowing, circles.items[i]), change))
            return circles.items[i];
    return best;
}

static void explain_test(const Inquest *inquest, TrackedTest *test) {
    Narrowing narrowing = {inquest, test, .needed_whole_run = test->needs_whole_run};
    Sighting change = sighting_of(inquest->variant, test);
    SiteSet units = narrowest_start(&narrowing, change);
    /* Halving a change that came by chance would try every unit. */
    if (units.count == inquest->variant->units.count && times_seen(inquest->variant, test) < 2)
        run_in_company(&narrowing, inquest->variant);
    /* A test stops at its first failure, so what is left may change it too. */
    SiteSet suspects = units_in_both(test->offended, inquest->variant->units);
    SiteSet left = site_set_union(units, suspects);
    while (!is_upset(&narrowing) &&
           sightings_differ(sight(&narrowing, units), sight(&narrowing, (SiteSet){0}))) {
        left = site_set_minus(left, peel_causes(&narrowing, units));
        units = left;
    }
    if (!is_upset(&narrowing))
        VEC_PUSH(&test->explained, change);
}

void blame_changes(Evidence *evidence, const ProjectReach *reach, ProjectVariant *variant) {
    Inquest inquest = {evidence, reach, .variant = variant};
    for (size_t i = 0; i < evidence->tests.count; i++) {
        TrackedTest *test = evidence->tests.items[i];
        if (!needs_explaining(&inquest, test))
            continue;
        VEC_PUSH(&inquest.changed, test);
        /* A runner cannot be asked for a test that it does not have. */
        bool comes_and_goes =
            !sighting_of(variant, test).result || !sighting_of(evidence->base, test).result;
        if (comes_and_goes && !test->needs_whole_run)
            test_upset(evidence, test);
    }
    evidence->step = "trying the suspects";
    if (variant->tool)
        try_in_shared_builds(&inquest, sole_suspects(&inquest));
    else
        try_each_alone(&inquest, sole_suspects(&inquest));
    evidence->step = "halving a difference";
    for (size_t i = 0; i < inquest.changed.count; i++)
        if (needs_explaining(&inquest, inquest.changed.items[i]))
            explain_test(&inquest, inquest.changed.items[i]);
}
