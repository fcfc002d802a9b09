/* What LIBRARY_PRIMITIVES compute, for the machine and the stepper alike. */
#pragma once

#include "checker/run/library/computed.h"

/* `b` is not read if there is only one operand. */
Computed library_compute(Prim prim, Literal a, Literal b);

/* Why that primitive failed. */
const char *library_complaint(Prim prim);
