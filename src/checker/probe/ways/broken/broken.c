/* The simplest context is followed from call to call. Before each call is made properly, it is made
 * with each argument that is wrong in just one place (generate/breaking.h). */
#include "checker/probe/ways/broken/broken.h"

typedef struct {
    const Probe *unbroken;
    uint32_t breaks; /* how many checks of the next call have been broken */
} Breaker;

static void *start(Prober *prober) {
    if (prober->goal != PROBE_PRECISION)
        return NULL;
    way_allow(prober, probes_for_chains(prober) / 2);
    return NEW(Breaker);
}

static Proposal propose(void *state, Prober *prober, const Probe *last) {
    Breaker *breaker = state;
    if (breaker->breaks == 0)
        breaker->unbroken = last;
    if (!probe_can_grow(breaker->unbroken, LONGEST_CONTEXT) || !prober_may_go_on(prober))
        return (Proposal){0};
    const Expr *broken = prober_grown(prober, breaker->unbroken, &(Chooser){0}, ++breaker->breaks);
    if (broken)
        return (Proposal){broken, prober_try_to_end};
    breaker->breaks = 0;
    return (Proposal){prober_grown(prober, breaker->unbroken, &(Chooser){0}, 0), prober_try};
}

const Way WAY_BROKEN = {start, propose};
