#include "trusted/core/flow.h"

#include <stdlib.h>

#include "base/fail.h"

static Flows flows_by_variance(const Former *former) {
    Flow *items = calloc(former->arity, 2 * sizeof *items);
    if (!items)
        fail_out_of_memory();
    uint32_t count = 0;
    for (uint32_t part = 0; part < former->arity; part++) {
        if (former->variance[part] != CONTRAVARIANT)
            items[count++] = (Flow){.part = part, .inward = false};
        if (former->variance[part] != COVARIANT)
            items[count++] = (Flow){.part = part, .inward = true};
    }
    return (Flows){count, items};
}

/* They are asked for at every node, so they are worked out once, and kept outside the heap. */
Flows flows_of(TypeKind kind) {
    static Flows known[TYPE_KIND_COUNT];
    if (!known[kind].items && FORMERS[kind].arity > 0)
        known[kind] = flows_by_variance(&FORMERS[kind]);
    return known[kind];
}
