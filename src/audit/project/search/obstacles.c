#include "audit/project/search/obstacles.h"

#include "base/minimise.h"

typedef struct {
    Evidence *evidence;
    SiteSet units; /* what the minimiser's numbers stand for */
} Loosening;

static const SuiteRun *run_loosening(Evidence *evidence, SiteSet units) {
    return whole_run_of(evidence, variant_loosening(evidence, units));
}

static bool runs(Evidence *evidence, SiteSet units) {
    return run_loosening(evidence, units)->ending == RUN_FINISHED;
}

static bool runs_when_kept(void *data, const bool *kept) {
    const Loosening *loosening = data;
    SiteSet units = {0};
    for (size_t i = 0; i < loosening->units.count; i++)
        if (!kept[i])
            VEC_PUSH(&units, loosening->units.items[i]);
    return runs(loosening->evidence, units);
}

/* The minimiser goes in order, so it tried each obstacle with the units before it that could be
 * loosened. One that was rejected is tried again with those after it, which it may have needed. */
static SiteSet halve(Evidence *evidence, SiteSet units, KeptUnits *kept) {
    bool *members = NEW_ARRAY(bool, units.count);
    memset(members, true, units.count);
    Loosening loosening = {evidence, units};
    minimise_in_order(&(Minimiser){members, units.count, runs_when_kept, NULL, &loosening});
    SiteSet loosened = {0};
    KeptUnits obstacles = {0};
    for (size_t i = 0; i < units.count; i++) {
        uint32_t unit = units.items[i];
        if (!members[i]) {
            VEC_PUSH(&loosened, unit);
            continue;
        }
        const SuiteRun *run = run_loosening(evidence, site_set_union(loosened, site_set_of(unit)));
        VEC_PUSH(&obstacles, (KeptUnit){unit, run});
    }
    while (obstacles.count > 0) {
        KeptUnit obstacle = VEC_POP(&obstacles);
        SiteSet larger = site_set_union(loosened, site_set_of(obstacle.unit));
        if (obstacle.run->ending != RUN_LIMIT && runs(evidence, larger))
            loosened = larger;
        else
            VEC_PUSH(kept, obstacle);
    }
    return loosened;
}

ProjectVariant *loosest_that_runs(Evidence *evidence, SiteSet units, KeptUnits *kept) {
    if (runs(evidence, units))
        return variant_loosening(evidence, units);
    evidence->step = "halving a variant that did not run";
    for (size_t i = 0; i < kept->count; i++)
        units = site_set_minus(units, site_set_of(kept->items[i].unit));
    if (!runs(evidence, units))
        units = halve(evidence, units, kept);
    return variant_loosening(evidence, units);
}
