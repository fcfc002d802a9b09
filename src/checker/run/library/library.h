/* What LIBRARY_PRIMITIVES compute, for the machine and the stepper alike. */
#pragma once

#include "trusted/core/form.h"

typedef struct {
    Literal result;    /* unless it fails or meets a limit */
    bool fails;        /* it gives ℧ */
    const char *limit; /* the one that it met, or NULL */
    size_t bytes;      /* how many it read or made, which is the measure of its work */
} Computed;

/* `b` is not read if there is only one operand. */
Computed library_compute(Prim prim, Literal a, Literal b);

/* Why that primitive failed. */
const char *library_complaint(Prim prim);
