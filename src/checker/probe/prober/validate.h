/* One pair of closed programs, put through the search, the kernel and the simulators. */
#pragma once

#include "checker/prove/search.h"
#include "checker/prove/sync.h"
#include "checker/run/simulate.h"

typedef Synced Synchroniser(Judgment judgment);

typedef struct {
    const Term *left, *right;
    const Proof *proof; /* accepted by the kernel; NULL if there is none */
    Mismatch mismatch;  /* why there is none */
    const Run *left_run, *right_run;
    Truth below, lockstep_as_written;

    /* With a derivation, under `natural`: M ≈ M* ⊑ N* ≈ N. */
    bool synchronised;
    Synced synced;
    const Run *left_synced_run, *right_synced_run;
    Truth lockstep, left_bisimilar, right_bisimilar;
} Validation;

/* Runs the two programs as they are written, and looks for no derivation. */
Validation validate_runs(const Term *left, const Term *right, RunSettings settings);

/* Puts these runs of the two programs, and what follows from them, in the place of any others. */
void validate_delays(Validation *v, Delay *left, Delay *right);

/* The same for runs of M* and N*, once those of M and N are there. */
void validate_synced_delays(Validation *v, Delay *m, Delay *n);

/* Also looks for a derivation, and tests what the paper says follows from it. */
Validation validate(const Term *left, const Term *right, RunSettings settings,
                    Synchroniser *synchroniser);

/* M* and N* take the steps of both programs, so they get twice the budgets. */
RunSettings settings_for_synced(RunSettings settings);

/* Some simulator said false. */
bool validation_disagrees(const Validation *v);
