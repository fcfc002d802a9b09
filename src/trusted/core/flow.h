/* How values pass through the parts of a former. This follows from their variance. */
#pragma once

#include "trusted/core/former.h"

/* One way in which values pass through a part. An invariant part has two: reading, then writing.
 * A cast does one thing for each flow, and a perturbation has one part for each. */
typedef struct {
    uint32_t part;
    bool inward; /* from the context into the value, as an argument does */
} Flow;

typedef struct {
    uint32_t count;
    const Flow *items;
} Flows;

Flows flows_of(TypeKind kind);
