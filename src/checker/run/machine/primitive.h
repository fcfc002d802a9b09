/* The primitives that are too long or too rare to have instructions of their own. */
#pragma once

#include "checker/run/machine/machine.h"

typedef struct {
    Value value;       /* NO_VALUE for ℧ */
    const char *limit; /* the one that it met, or NULL */
} PrimitiveResult;

/* `left` is NO_VALUE if there is only one operand. The machine's state must be saved. */
PrimitiveResult run_primitive(Machine *m, Prim prim, Value left, Value right);
