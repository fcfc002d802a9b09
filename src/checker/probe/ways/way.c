#include "checker/probe/ways/way.h"

void way_follow(const Way *way, Prober *prober) {
    prober->lockstep_work_left = UINT64_MAX;
    void *state = way->start(prober);
    if (!state)
        return;
    Probe root = {.context = context_empty(), .in = *prober->empty};
    Proposal next = way->propose(state, prober, heap_copy(&root, sizeof root));
    while (next.context)
        next = way->propose(state, prober, next.trial(prober, next.context));
}

/* Programs with no cells differ in a sequence only by how they call a callback that has some. */
uint32_t probes_for_chains(const Prober *prober) {
    const Mentions *mentions = &prober->mentions;
    uint32_t probes = prober->options.probes;
    if (!mentions->beyond_core)
        return probes;
    if (mentions_kind(mentions, TYPE_REF) || mentions_kind(mentions, TYPE_ARRAY))
        return probes - probes / 3 * 2;
    return probes - probes / 4;
}

void way_allow(Prober *prober, uint32_t probes) {
    prober->most_probes = probes;
    retries_allow(&prober->retries, prober->options.probes);
}

bool next_round(Rounds *rounds, const Prober *prober, uint32_t most_in_vain) {
    if (prober->probing.probes > rounds->probes)
        rounds->in_vain = 0;
    rounds->probes = prober->probing.probes;
    return rounds->in_vain++ < most_in_vain && prober_may_go_on(prober);
}
