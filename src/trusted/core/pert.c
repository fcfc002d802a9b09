#include "trusted/core/pert.h"

#include "base/arith.h"
#include "base/fail.h"
#include "base/heap.h"
#include "base/memo.h"

const Pert PERT_IDENTITY = {.kind = PERT_ID, .parts = NO_PARTS(Pert)};

const Pert *pert_wait(uint64_t steps) {
    Pert *k = NEW(Pert);
    *k = (Pert){.kind = PERT_WAIT, .waits = true, .steps = steps, .parts = ID->parts};
    return k;
}

static Pert *pert_new(PertKind kind, uint32_t arity, const Pert *const *parts) {
    Pert *k = node_with_parts(sizeof *k, arity, parts, NULL);
    *k = (Pert){.kind = kind, .arity = arity, .parts = (const Pert **)(k + 1)};
    return k;
}

const Pert *pert_seq(const Pert *k, const Pert *l) {
    Pert *seq = pert_new(PERT_SEQ, 2, (const Pert *[]){k, l});
    seq->waits = k->waits || l->waits;
    seq->steps = saturating_add(k->steps, l->steps);
    return seq;
}

const Pert *pert_former(TypeKind former, const Pert *const *parts) {
    Pert *k = pert_new(PERT_FORMER, flows_of(former).count, parts);
    k->former = former;
    return k;
}

const Pert *pert_on(TypeKind former, const Pert *k) {
    Pert *on = pert_new(PERT_ON, 1, &k);
    on->former = former;
    return on;
}

const Pert *pert_then(const Pert *k, const Pert *l) {
    if (k == ID)
        return l;
    return l == ID ? k : pert_seq(k, l);
}

const Pert *pert_over(TypeKind former, const Pert *const *parts) {
    uint32_t count = flows_of(former).count;
    for (uint32_t i = 0; i < count; i++)
        if (parts[i] != ID)
            return pert_former(former, parts);
    return ID;
}

static bool former_fits(const Pert *k, const Type *type) {
    if (type->kind != k->former)
        return false;
    Flows flows = flows_of(k->former);
    for (uint32_t i = 0; i < flows.count; i++) {
        if (FORMERS[k->former].fixed_shape && k->parts[i]->waits)
            return false;
        if (!pert_fits(k->parts[i], type->parts[flows.items[i].part]))
            return false;
    }
    return true;
}

static bool node_fits(const Pert *k, const Type *type) {
    switch (k->kind) {
    case PERT_ID:
    case PERT_WAIT: return true;
    case PERT_SEQ: return pert_fits(k->parts[0], type) && pert_fits(k->parts[1], type);
    case PERT_FORMER: return former_fits(k, type);
    case PERT_ON:
        return type == DYN && !k->parts[0]->waits && pert_fits(k->parts[0], type_ground(k->former));
    }
    UNREACHABLE();
}

/* A shadow shares its parts as its type does, so successes are remembered. */
bool pert_fits(const Pert *k, const Type *type) {
    static const Memo fitted;
    if (k->arity == 0 || memo_find(&fitted, k, type))
        return true;
    if (!node_fits(k, type))
        return false;
    memo_store(&fitted, k, type, k);
    return true;
}

bool pert_equal(const Pert *k, const Pert *l) {
    if (k == l)
        return true;
    if (k->kind != l->kind || k->former != l->former || k->steps != l->steps)
        return false;
    for (uint32_t i = 0; i < k->arity; i++)
        if (!pert_equal(k->parts[i], l->parts[i]))
            return false;
    return true;
}
