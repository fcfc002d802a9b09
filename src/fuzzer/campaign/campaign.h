/* A campaign: numbered claims, each of which depends only on the seed and its index. */
#pragma once

#include "fuzzer/campaign/plan.h"

/* How many claims to try at once. It does not depend on the number of jobs. */
uint32_t campaign_stride(const Campaign *campaign);

/* Tries the claims with those indices, in order. Unless the campaign keeps going, it stops after
 * the first counterexample. */
Counterexamples campaign_try(const Campaign *campaign, const uint64_t *indices, size_t count,
                             Tally *tally);

/* For a lattice whose program errors: a minimal set of annotations whose loosening removes the
 * error. Empty if the tally has seen no such loosening. */
Culprits campaign_culprits(const Campaign *campaign, const Tally *tally);
