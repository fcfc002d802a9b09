/* The steps of a run, with their causes. */
#pragma once

#include "checker/run/delay.h"

/* Consecutive steps with one cause. */
typedef struct {
    const Term *cause; /* a cast, a `perturb`, a read, a write, or the `fun` of a `let rec` */
    uint64_t steps;
} Stretch;

typedef enum { CAUSE_CAST, CAUSE_CALL, CAUSE_PERTURBATION, CAUSE_READ } CauseKind;
extern const char *const CAUSE_NAMES[CAUSE_READ + 1];

CauseKind cause_kind(const Term *cause);

typedef struct {
    Vec(Stretch) stretches;
    bool cut; /* the run went on after these */
    const Run *run;
} Trace;

/* Runs a closed term, and keeps at most `limit` stretches. */
Trace trace_term(const Term *term, RunSettings settings, size_t limit);
