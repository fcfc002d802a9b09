/* From the claims that failed to the counterexamples that are reported. */
#pragma once

#include "fuzzer/campaign/plan.h"
#include "fuzzer/causes/suspects.h"

/* Sets aside the suspects that known causes explain, and shrinks the rest. A campaign that keeps
 * going learns each one's cause, and so shrinks it only once. `indices` is by Suspect's `claim`. */
void report_findings(const Campaign *campaign, const uint64_t *indices, size_t count,
                     Suspects suspects, Tally *tally, Counterexamples *found);
