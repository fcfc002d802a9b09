#include "trusted/core/former.h"

#include "base/fail.h"

#define X(kind, word_, symbol_, description_, tightness_, ...)                                     \
    [kind] = {.word = word_,                                                                       \
              .symbol = symbol_,                                                                   \
              .description = description_,                                                         \
              .tightness = tightness_,                                                             \
              __VA_ARGS__},
const Former FORMERS[] = {FORMER_ROWS(X)};
#undef X

static void add_flow(Flows *flows, Flow flow) {
    if (flows->count == MAX_PARTS)
        fail_internal("a former has more flows than a perturbation has parts");
    flows->items[flows->count++] = flow;
}

static Flows flows_by_variance(const Former *former) {
    Flows flows = {0};
    for (uint32_t part = 0; part < former->arity; part++) {
        if (former->variance[part] != CONTRAVARIANT)
            add_flow(&flows, (Flow){.part = part, .inward = false});
        if (former->variance[part] != COVARIANT)
            add_flow(&flows, (Flow){.part = part, .inward = true});
    }
    return flows;
}

/* What follows from the rows. It is asked for at every node, so it is worked out on first use. */
static struct {
    bool ready;
    Flows flows[TYPE_KIND_COUNT];
    const Former *infix[TOKEN_KIND_COUNT];
} derived;

static void derive(void) {
    for (int k = 0; k < TYPE_KIND_COUNT; k++) {
        derived.flows[k] = flows_by_variance(&FORMERS[k]);
        if (FORMERS[k].infix != TOKEN_END)
            derived.infix[FORMERS[k].infix] = &FORMERS[k];
    }
    derived.ready = true;
}

Flows flows_of(TypeKind kind) {
    if (!derived.ready)
        derive();
    return derived.flows[kind];
}

bool former_for_infix(TokenKind token, TypeKind *kind) {
    if (!derived.ready)
        derive();
    if (!derived.infix[token])
        return false;
    *kind = (TypeKind)(derived.infix[token] - FORMERS);
    return true;
}
