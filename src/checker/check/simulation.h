/* The paper's three relations on two programs as they are written, functions included. */
#pragma once

#include "checker/probe/probe.h"

typedef enum { RELATION_LOCKSTEP, RELATION_BISIMILAR, RELATION_BELOW } Relation;

enum { RELATION_COUNT = RELATION_BELOW + 1 };

typedef struct {
    Truth holds; /* where there are functions, true means that no context broke it */
    Probing probing;
} Simulation;

/* `empty` is from validate_runs. */
Simulation simulate(const Validation *empty, Relation relation, CheckOptions options);
