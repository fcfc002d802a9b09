/* Second runs, with more fuel, of probes that ran out.
 *
 * A probe gets little fuel, since many arguments send a program into a loop that never ends. But a
 * call that is merely slow must not hide what comes after it. So a probe that ran out is run again
 * with all the fuel, for as long as doing so keeps giving answers. */
#pragma once

#include "checker/probe/prober/harness.h"
#include "checker/probe/prober/probing.h"

typedef struct {
    RunSettings full;
    uint64_t first_fuel; /* what a probe has at first */
    uint64_t fuel;       /* for the next second run; each one in vain divides it */
    uint64_t work_left;
    /* A probe whose left is ℧ may be a new error, so it has its own, larger allowance. */
    uint64_t suspect_work_left;
    uint32_t suspects_in_vain;
} Retries;

Retries retries_start(RunSettings full, uint64_t first_fuel);

/* Gives a way the allowance of that many probes, so that no way starves the next. */
void retries_allow(Retries *retries, uint32_t probes);

/* If a run did not finish and both do with more fuel, puts the longer runs in their place. */
void retry(Retries *retries, const Harness *harness, Probe *probe);
