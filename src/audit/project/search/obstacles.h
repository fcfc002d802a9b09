/* Finding what to keep, so that a variant runs. */
#pragma once

#include "audit/project/search/evidence.h"

typedef struct {
    uint32_t unit;
    const SuiteRun *run; /* which did not finish when that unit was loosened too */
} KeptUnit;

typedef Vec(KeptUnit) KeptUnits;

/* The variant that loosens as many of `units` as will run, which may be none. It adds the others to
 * `kept`. Those that are there already are the first to be left out. */
ProjectVariant *loosest_that_runs(Evidence *evidence, SiteSet units, KeptUnits *kept);
