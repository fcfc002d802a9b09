/* What watching says of where a test's change may come from. It only chooses which variants to
 * try: a test can depend on a site that it was not seen to reach. */
#pragma once

#include "audit/project/search/evidence.h"

/* Sets of units. */
typedef struct {
    SiteSet accepted;
    SiteSet open;            /* all the others */
    SiteSet suspects;        /* converted, violated, or named by the lister */
    SiteSet offended_by_any; /* it is not known which tests gave them a value that was not exact */
    SiteSet reached_by_any;
    SiteSet unseen; /* they may matter to a test that does not pass them a value */
} ProjectReach;

/* After the watched run. Fills in each test's `reached` and `offended`. */
ProjectReach reach_from_watching(Evidence *evidence);

/* Ever wider sets of the units in `among`, where a test's change is most likely to come from. Each
 * is larger than the last, and the last is `among`, which must not be empty. */
typedef Vec(SiteSet) Circles;
Circles circles_around(const ProjectReach *reach, const TrackedTest *test, SiteSet among);

/* Whether it reaches one of the units, or may. So may a test that was seen to reach nothing. */
bool may_reach(const ProjectReach *reach, const TrackedTest *test, SiteSet units);

SiteSet units_in_both(SiteSet few, SiteSet many);
