/* Why one Grift program is not below another, in Grift's words. */
#pragma once

#include "checker/grift/grift.h"

typedef struct {
    Span left, right;
    const char *reason;
} GriftMismatch;

/* For two programs whose translations have no derivation. The reason is NULL if they part only in
 * their ascriptions. */
GriftMismatch grift_mismatch(const Grift *left, const Grift *right);
