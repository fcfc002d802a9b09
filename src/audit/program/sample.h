/* The variants to try after the loosest: single loosenings, then a seeded sample of others. */
#pragma once

#include "audit/common/subject.h"

typedef struct {
    SiteSet sites;
    uint32_t *order; /* of the single loosenings */
    size_t singles;
    uint64_t seed;
    uint64_t draws; /* more than the budget, since some will be empty or repeat another */
} VariantSample;

/* If the budget is too small for every single loosening, a third of it is left for others. */
VariantSample sample_plan(SiteSet sites, uint64_t budget, uint64_t seed);

/* That draw, without the sites that are no longer open. */
SiteSet sample_draw(const VariantSample *sample, uint64_t draw, SiteSet open);
