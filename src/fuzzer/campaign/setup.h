/* What the command and the playground share in setting a campaign up. */
#pragma once

#include "fuzzer/campaign/plan.h"

enum {
    DEFAULT_CLAIMS = 10000,
    DEFAULT_POINTS = 1000,
    LATTICE_PROBES = 60, /* fewer than a `check` has, since each point is compared several times */
};

bool law_can_be_tested(Law law, const Semantics *semantics, bool through_adapter);

/* A bit for the law of that name, or for each that takes turns if `name` is NULL. Fails if there is
 * no such law that applies. */
uint32_t laws_named(const char *name, const Semantics *semantics, bool through_adapter);

/* For the built-in machine. False if its semantics cannot run such programs. */
bool campaign_set_grammar(Campaign *campaign, uint32_t size, Features features);

/* Makes it a campaign over the program's loosenings. `probes` is for each pair of neighbours. */
void campaign_set_lattice(Campaign *campaign, Program program, uint64_t most_points,
                          uint32_t probes);

/* The flags that pick claim `index` alone. A lattice keeps its own count, which decides whether it
 * is sampled. */
void put_replay_flags(Buffer *out, const Campaign *campaign, uint64_t index);
