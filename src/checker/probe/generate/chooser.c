#include "checker/probe/generate/chooser.h"

uint32_t choose(Chooser *c, uint32_t bound) {
    if (c->random)
        return random_below(c->random, bound);
    if (bound == 1 || c->count == LISTED_CHOICES)
        return 0;
    c->bounds[c->count] = bound;
    return c->picks[c->count++];
}

uint32_t choose_mostly_first(Chooser *c, uint32_t bound, uint32_t percent) {
    return c->random && random_percent(c->random, percent) ? 0 : choose(c, bound);
}

uint32_t chooser_cost(const Chooser *c) {
    uint32_t cost = 0;
    for (uint32_t i = 0; i < c->count; i++)
        cost += c->picks[i];
    return cost;
}

/* An odometer, whose later wheels depend on the earlier ones. */
bool chooser_next(Chooser *c, uint32_t cost) {
    for (; c->count > 0; c->picks[--c->count] = 0) {
        uint32_t last = c->count - 1;
        if (c->picks[last] + 1 < c->bounds[last] && chooser_cost(c) < cost) {
            c->picks[last]++;
            c->count = 0;
            return true;
        }
    }
    return false;
}
