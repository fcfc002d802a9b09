/* The ways to fill a blank that a program has asked for. */
#pragma once

#include "checker/probe/ways/demand/runner.h"

typedef struct {
    Part part;
    bool rare; /* it is worth a try or two, but not in every combination */
} Filling;

typedef Vec(Filling) Fillings;

/* The simplest first. `parameters` are in scope at the blank. */
Fillings fillings_for(const DraftRunner *runner, TypeKind wanted, uint32_t parameters);
