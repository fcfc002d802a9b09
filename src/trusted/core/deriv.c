#include "trusted/core/deriv.h"

#include "base/arith.h"
#include "base/fail.h"
#include "base/heap.h"
#include "base/memo.h"

static const Deriv *const NONE[READABLE_PARTS];

const Deriv *deriv_refl(const Type *type) {
#define X(kind_, ...)                                                                              \
    [kind_] = {.kind = DERIV_REFL,                                                                 \
               .size = 1,                                                                          \
               .source = &TYPE_LEAVES[kind_],                                                      \
               .target = &TYPE_LEAVES[kind_],                                                      \
               .parts = NONE},
    static const Deriv leaves[] = {FORMER_ROWS(X)};
#undef X
    static const Memo interned;
    if (type->arity == 0 && !kind_is_sealed(type->kind))
        return &leaves[type->kind];
    const Deriv *known = memo_find(&interned, type, NULL);
    if (known)
        return known;
    Deriv c = {
        .kind = DERIV_REFL, .size = type->size, .source = type, .target = type, .parts = NONE};
    return memo_store(&interned, type, NULL, heap_copy(&c, sizeof c));
}

static Deriv injection_of(const Type *ground) {
    return (Deriv){.kind = DERIV_INJ,
                   .checks[DOWN] = true,
                   .size = 1,
                   .source = ground,
                   .target = DYN,
                   .parts = NONE};
}

const Deriv *deriv_inj(TypeKind tag) {
    static Deriv injections[TYPE_KIND_COUNT];
    if (!injections[tag].source) {
        ENSURE(!kind_is_sealed(tag));
        injections[tag] = injection_of(type_ground(tag));
    }
    return &injections[tag];
}

const Deriv *deriv_inj_of(const Type *ground) {
    static const Memo interned;
    if (!kind_is_sealed(ground->kind))
        return deriv_inj(ground->kind);
    const Deriv *known = memo_find(&interned, ground, NULL);
    if (known)
        return known;
    Deriv c = injection_of(ground);
    return memo_store(&interned, ground, NULL, heap_copy(&c, sizeof c));
}

/* A node whose ends and checks the caller fills in. */
static Deriv *deriv_new(DerivKind kind, uint32_t arity, const Deriv *const *parts,
                        const void *key) {
    Deriv *c = node_with_parts(sizeof *c, arity, parts, key);
    *c = (Deriv){.kind = kind, .arity = arity, .size = 1, .parts = (const Deriv **)(c + 1)};
    for (uint32_t i = 0; i < arity; i++) {
        ENSURE(parts[i]);
        c->size = saturating_add32(c->size, parts[i]->size);
    }
    return c;
}

const Deriv *deriv_comp(const Deriv *c, const Deriv *d) {
    static const Memo interned;
    const Deriv *known = memo_find(&interned, c, d);
    if (known)
        return known;
    if (c->target != d->source)
        fail_internal("composed two derivations whose ends do not meet");
    Deriv *cd = deriv_new(DERIV_COMP, 2, (const Deriv *[]){c, d}, NULL);
    cd->source = c->source;
    cd->target = d->target;
    cd->checks[UP] = c->checks[UP] || d->checks[UP];
    cd->checks[DOWN] = c->checks[DOWN] || d->checks[DOWN];
    return memo_store(&interned, c, d, cd);
}

static const Deriv *former_new(TypeKind kind, const Deriv *const *parts, const void *key) {
    Deriv *c = deriv_new(DERIV_FORMER, FORMERS[kind].arity, parts, key);
    const Type **sources = PARTS_ROOM(Type, c->arity);
    const Type **targets = PARTS_ROOM(Type, c->arity);
    for (uint32_t i = 0; i < c->arity; i++) {
        sources[i] = parts[i]->source;
        targets[i] = parts[i]->target;
    }
    c->source = type_node(kind, sources);
    c->target = type_node(kind, targets);
    Flows flows = flows_of(kind);
    for (uint32_t i = 0; i < flows.count; i++) {
        Flow flow = flows.items[i];
        c->checks[UP] |= parts[flow.part]->checks[along(flow, UP)];
        c->checks[DOWN] |= parts[flow.part]->checks[along(flow, DOWN)];
    }
    return c;
}

const Deriv *deriv_former(TypeKind kind, const Deriv *const *parts) {
    static const Memo interned[TYPE_KIND_COUNT];
    uint32_t last = FORMERS[kind].arity - 1;
    const void *key = parts_key(last, parts);
    const Deriv *known = memo_find(&interned[kind], key, parts[last]);
    if (known)
        return known;
    return memo_store(&interned[kind], key, parts[last], former_new(kind, parts, key));
}

const Deriv *deriv_fun(const Deriv *domain, const Deriv *codomain) {
    return deriv_former(TYPE_FUN, (const Deriv *[]){domain, codomain});
}

const Deriv *deriv_pair(const Deriv *first, const Deriv *second) {
    return deriv_former(TYPE_PAIR, (const Deriv *[]){first, second});
}

const Deriv *deriv_sum(const Deriv *left, const Deriv *right) {
    return deriv_former(TYPE_SUM, (const Deriv *[]){left, right});
}

const Deriv *deriv_holding(TypeKind kind, const Deriv *element) {
    return deriv_former(kind, &element);
}

const Deriv *deriv_forall(const Deriv *body) {
    return deriv_former(TYPE_FORALL, &body);
}

const Deriv *deriv_rebuilt(const Deriv *c, const Deriv *const *parts) {
    uint32_t same = 0;
    while (same < c->arity && parts[same] == c->parts[same])
        same++;
    if (same == c->arity)
        return c;
    switch (c->kind) {
    case DERIV_REFL:
    case DERIV_INJ: return c;
    case DERIV_COMP: return deriv_comp(parts[0], parts[1]);
    case DERIV_FORMER: return deriv_former(c->source->kind, parts);
    }
    UNREACHABLE();
}

const Deriv *deriv_by_parts(const Type *a, const Type *b) {
    if (!type_same_head(a, b) || a->arity == 0)
        return NULL;
    const Deriv **parts = PARTS_ROOM(Deriv, a->arity);
    for (uint32_t i = 0; i < a->arity; i++) {
        parts[i] = deriv_between(a->parts[i], b->parts[i]);
        if (!parts[i])
            return NULL;
    }
    return deriv_former(a->kind, parts);
}

/* A ⊑ ? goes by way of A's ground type. */
static const Deriv *into_dyn(const Type *a) {
    const Deriv *injection = deriv_inj(a->kind);
    if (a == injection->source)
        return injection;
    return deriv_comp(deriv_between(a, injection->source), injection);
}

const Deriv *deriv_between(const Type *a, const Type *b) {
    static const Memo memo;
    if (a == b)
        return deriv_refl(a);
    if (a->arity == 0)
        return b == DYN ? deriv_inj_of(a) : NULL;
    const Deriv *c = memo_find(&memo, a, b);
    if (c)
        return c;
    c = b == DYN ? into_dyn(a) : deriv_by_parts(a, b);
    return c ? memo_store(&memo, a, b, c) : NULL;
}
