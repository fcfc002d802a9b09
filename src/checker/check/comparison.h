/* One program under every semantics, with what each run costs. */
#pragma once

#include "checker/run/delay.h"

typedef struct {
    const Semantics *semantics;
    const Run *run;
    Measures measures;
} MeasuredRun;

typedef Vec(MeasuredRun) MeasuredRuns;

/* In the order of ALL_SEMANTICS. The term must be closed. */
MeasuredRuns run_under_each_semantics(const Term *term, RunSettings settings);
