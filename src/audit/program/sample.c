/* First each annotation is loosened alone, in a shuffled order. Each later draw picks a chance
 * between a quarter and three quarters, and loosens every annotation with that chance. A draw
 * has its own random stream, so it does not depend on which others were made. */
#include "audit/program/sample.h"

#include "base/arith.h"
#include "base/random.h"

enum { DRAWS_A_VARIANT = 16, FEW_SITES = 32 };

VariantSample sample_plan(SiteSet sites, uint64_t budget, uint64_t seed) {
    VariantSample sample = {sites, site_set_slice(sites, 0, sites.count).items, sites.count, seed,
                            0};
    if (sites.count > budget)
        sample.singles = budget - budget / 3;
    Random random = random_stream(seed, 0);
    for (size_t i = sites.count; i > 1; i--) {
        size_t other = random_below(&random, i);
        uint32_t site = sample.order[other];
        sample.order[other] = sample.order[i - 1];
        sample.order[i - 1] = site;
    }
    if (sites.count < FEW_SITES)
        budget = MIN(budget, (uint64_t)1 << sites.count);
    sample.draws = sample.singles + DRAWS_A_VARIANT * budget;
    return sample;
}

SiteSet sample_draw(const VariantSample *sample, uint64_t draw, SiteSet open) {
    SiteSet choice = {0};
    if (draw < sample->singles)
        return site_set_has(open, sample->order[draw]) ? site_set_of(sample->order[draw]) : choice;
    Random random = random_stream(sample->seed, draw + 1);
    uint32_t percent = 25 + random_below(&random, 51);
    for (size_t i = 0; i < sample->sites.count; i++)
        if (random_percent(&random, percent) && site_set_has(open, sample->sites.items[i]))
            VEC_PUSH(&choice, sample->sites.items[i]);
    return choice;
}
