/* Two programs, made ready to be run in many contexts.
 *
 * What does not depend on the context is done once: casting the programs to the hole's type,
 * compiling them, and deriving M* and N*. A context is in lock-step with itself, so C[M*] and C[N*]
 * must be too. A probe thus costs what its context and its runs do, whatever the programs' size. */
#pragma once

#include "checker/probe/prober/validate.h"

typedef struct {
    const Term *left, *right; /* cast to the hole's type */
    bool synchronised;
    Synced synced;
} Harness;

Harness harness_new(const Validation *empty, const Type *hole, Synchroniser *synchroniser);

/* Each `context` is from context_elaborate. */

/* One of the harness's programs in a context. */
Delay *harness_start(const Term *context, const Term *program, RunSettings settings);

/* As validate_runs. */
Validation harness_run(const Harness *harness, const Term *context, RunSettings settings);

/* Adds the runs of C[M*] and C[N*] to what harness_run gave. The harness must be synchronised. */
void harness_run_synced(const Harness *harness, const Term *context, RunSettings settings,
                        Validation *in);
