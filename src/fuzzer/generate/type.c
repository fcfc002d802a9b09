/* Types, derivations and perturbations are drawn from the top down: choose a rule that fits, and
 * draw its parts with less depth left. A replay command depends on the order of the draws. */
#include "fuzzer/generate/type.h"

#include "checker/surface/annotation.h"
#include "trusted/core/type_subst.h"

/* Nat stands in for a kind that is left out, so that each choice takes one draw. */
static TypeKind allowed_or_nat(KindSet kinds, TypeKind kind) {
    return kinds_have(kinds, kind) ? kind : TYPE_NAT;
}

TypeKind random_kind_among(Random *random, KindSet kinds) {
    TypeKind members[TYPE_KIND_COUNT] = {TYPE_NAT};
    uint32_t count = 0;
    for (uint32_t kind = 0; kind < TYPE_KIND_COUNT; kind++)
        if (kinds_have(kinds, kind))
            members[count++] = (TypeKind)kind;
    return members[random_below(random, count)];
}

/* A kind is listed as often as it is likely. Replay commands depend on these lists. */
static TypeKind random_kind(Random *random, KindSet kinds, bool compound) {
    static const TypeKind LEAVES[] = {TYPE_NAT,  TYPE_NAT,  TYPE_NAT,  TYPE_NAT, TYPE_BOOL,
                                      TYPE_BOOL, TYPE_BOOL, TYPE_UNIT, TYPE_DYN};
    static const TypeKind COMPOUNDS[] = {TYPE_FUN, TYPE_FUN,  TYPE_FUN,  TYPE_FUN,  TYPE_FUN,
                                         TYPE_FUN, TYPE_PAIR, TYPE_PAIR, TYPE_PAIR, TYPE_PAIR};
    KindSet data = kinds & DATA_TYPES;
    if (!compound)
        data &= ~DATA_FORMERS;
    if (data && random_percent(random, 40))
        return random_kind_among(random, data);
    uint32_t choices = COUNT_OF(LEAVES);
    if (compound)
        choices += COUNT_OF(COMPOUNDS);
    uint32_t n = random_below(random, choices);
    if (n < COUNT_OF(LEAVES))
        return allowed_or_nat(kinds, LEAVES[n]);
    return allowed_or_nat(kinds, COMPOUNDS[n - COUNT_OF(LEAVES)]);
}

static const Type *with_random_parts(Random *random, TypeKind kind, KindSet kinds, uint32_t depth) {
    const Type **parts = PARTS_ROOM(Type, FORMERS[kind].arity);
    for (uint32_t i = 0; i < FORMERS[kind].arity; i++)
        parts[i] = random_type(random, kinds, depth);
    return type_node(kind, parts);
}

const Type *strew_variable(Random *random, const Type *type, const Type *variable,
                           uint32_t percent) {
    if (type->arity == 0 && type->kind != TYPE_VAR && random_percent(random, percent))
        return variable;
    if (type->kind == TYPE_FORALL)
        variable = type_shift(variable, 1);
    for (uint32_t i = 0; i < type->arity; i++)
        type = type_with_part(type, i, strew_variable(random, type->parts[i], variable, percent));
    return type;
}

const Type *random_polymorphic_type(Random *random, KindSet kinds, uint32_t depth) {
    const Type *x = type_var(0);
    return type_forall(
        type_fun(x, strew_variable(random, random_type(random, kinds, depth), x, 50)));
}

const Type *random_type(Random *random, KindSet kinds, uint32_t depth) {
    if (kinds_have(kinds, TYPE_FORALL) && depth > 0 && random_percent(random, 18)) {
        if (random_percent(random, 12))
            return with_random_parts(random, TYPE_FORALL, kinds, depth - 1);
        return random_polymorphic_type(random, kinds, depth - 1);
    }
    TypeKind kind = random_kind(random, kinds, depth > 0);
    return with_random_parts(random, kind, kinds, depth - 1);
}

const Type *loosen_type(Random *random, const Type *type, uint32_t percent) {
    if (random_percent(random, percent))
        return DYN;
    const Type **parts = PARTS_ROOM(Type, type->arity);
    bool changed = false;
    for (uint32_t i = 0; i < type->arity; i++) {
        parts[i] = loosen_type(random, type->parts[i], percent);
        changed |= parts[i] != type->parts[i];
    }
    if (!changed)
        return type;
    return type_node(type->kind, parts);
}

static uint32_t random_part(Random *random, const Type *type) {
    uint32_t part = 0;
    while (part + 1 < type->arity && !random_percent(random, 100 / (type->arity - part)))
        part++;
    return part;
}

/* Any tag but `kind`. Replay commands depend on the order of this list. */
static TypeKind another_tag(Random *random, TypeKind kind) {
    static const TypeKind TAGS[] = {TYPE_NAT, TYPE_BOOL, TYPE_UNIT, TYPE_FUN, TYPE_PAIR};
    size_t place = 0;
    while (place < COUNT_OF(TAGS) && TAGS[place] != kind)
        place++;
    return TAGS[(place + 1 + random_below(random, COUNT_OF(TAGS) - 1)) % COUNT_OF(TAGS)];
}

/* Those that an implementation might take a value of that kind for, beyond the core's confusions.
 */
static KindSet lookalikes(TypeKind kind) {
    static const KindSet FAMILIES[] = {
        KIND_BIT(TYPE_NAT) | KIND_BIT(TYPE_FLOAT) | KIND_BIT(TYPE_STRING),
        KIND_BIT(TYPE_PAIR) | DATA_FORMERS,
    };
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++)
        if (kinds_have(FAMILIES[i], kind))
            return FAMILIES[i] & ~KIND_BIT(kind);
    return DATA_TYPES;
}

const Type *mutate_type(Random *random, KindSet kinds, const Type *type) {
    if (type->arity > 0 && random_percent(random, 85)) {
        uint32_t i = random_part(random, type);
        return type_with_part(type, i, mutate_type(random, kinds, type->parts[i]));
    }
    KindSet alike = kinds & lookalikes(type->kind);
    if (alike && (kinds & DATA_TYPES) && random_percent(random, 50))
        return with_random_parts(random, random_kind_among(random, alike), kinds, 0);
    /* Implementations confuse numbers and booleans more than any other two. */
    if ((type == NAT || type == BOOL) && kinds_have(kinds, TYPE_BOOL) && random_percent(random, 35))
        return type == NAT ? BOOL : NAT;
    TypeKind kind = another_tag(random, type->kind);
    return with_random_parts(random, allowed_or_nat(kinds, kind), kinds, 0);
}

/* A type between A and B. */
static const Type *random_middle(Random *random, const Type *a, const Type *b) {
    if (b == DYN)
        return loosen_type(random, a, 25);
    if (a->arity == 0)
        return a;
    const Type **parts = PARTS_ROOM(Type, a->arity);
    for (uint32_t i = 0; i < a->arity; i++)
        parts[i] = random_middle(random, a->parts[i], b->parts[i]);
    return type_node(a->kind, parts);
}

const Deriv *random_deriv(Random *random, const Type *a, const Type *b, uint32_t depth) {
    if (depth == 0)
        return deriv_between(a, b);
    if (random_percent(random, 45) || (a->arity > 0 && b == DYN)) {
        const Type *middle = random_middle(random, a, b);
        const Deriv *first = random_deriv(random, a, middle, depth - 1);
        return deriv_comp(first, random_deriv(random, middle, b, depth - 1));
    }
    if (a->arity == 0)
        return deriv_between(a, b);
    const Deriv **parts = PARTS_ROOM(Deriv, a->arity);
    for (uint32_t i = 0; i < a->arity; i++)
        parts[i] = random_deriv(random, a->parts[i], b->parts[i], depth - 1);
    return deriv_former(a->kind, parts);
}

static const Pert *random_leaf_pert(Random *random, bool pure) {
    if (pure || random_percent(random, 40))
        return ID;
    return pert_wait(1 + random_below(random, 3));
}

static TypeKind random_perturbed_tag(Random *random, KindSet kinds) {
    if (kinds_have(kinds, TYPE_FORALL) && random_percent(random, 50))
        return TYPE_FORALL;
    if ((kinds & DATA_FORMERS) && random_percent(random, 65))
        return random_kind_among(random, kinds & DATA_FORMERS);
    return random_percent(random, 60) ? TYPE_FUN : TYPE_PAIR;
}

const Pert *random_pert(Random *random, KindSet kinds, const Type *type, bool pure,
                        uint32_t depth) {
    if (type->kind == TYPE_VAR)
        return ID;
    if (depth == 0 || random_percent(random, 15) || (type->arity == 0 && type != DYN))
        return random_leaf_pert(random, pure);
    if (random_percent(random, 25)) {
        const Pert *first = random_pert(random, kinds, type, pure, depth - 1);
        return pert_seq(first, random_pert(random, kinds, type, pure, depth - 1));
    }
    if (type == DYN) {
        TypeKind tag = random_perturbed_tag(random, kinds);
        return pert_on(tag, random_pert(random, kinds, type_ground(tag), true, depth));
    }
    Flows flows = flows_of(type->kind);
    const Pert **parts = PARTS_ROOM(Pert, flows.count);
    for (uint32_t i = 0; i < flows.count; i++)
        parts[i] = random_pert(random, kinds, type->parts[flows.items[i].part],
                               FORMERS[type->kind].fixed_shape, depth - 1);
    return pert_former(type->kind, parts);
}

typedef struct {
    Random *random;
    uint32_t annotation_percent, part_percent; /* with no part_percent, it loosens one leaf */
} Loosener;

static const Type *loosen_leaf(Random *random, const Type *type) {
    if (type->arity == 0)
        return DYN;
    uint32_t i = random_part(random, type);
    return type_with_part(type, i, loosen_leaf(random, type->parts[i]));
}

static const Type *loosen_annotation(void *data, Annotation written) {
    const Loosener *loosener = data;
    if (written.type == DYN || !random_percent(loosener->random, loosener->annotation_percent))
        return written.type;
    if (loosener->part_percent == 0)
        return loosen_leaf(loosener->random, written.type);
    return loosen_type(loosener->random, written.type, loosener->part_percent);
}

const Expr *loosen(Random *random, const Expr *e, uint32_t percent) {
    if (percent == 0)
        return e;
    return map_annotations(e, loosen_annotation, &(Loosener){random, 100, percent});
}

const Expr *loosen_somehow(Random *random, const Expr *e) {
    static const uint32_t CHANCES[][2] = {{50, 0},   {15, 100}, {25, 40},  {100, 20}, {100, 35},
                                          {50, 100}, {100, 60}, {85, 100}, {100, 100}};
    const uint32_t *chances = RANDOM_ITEM(random, CHANCES);
    const Expr *looser =
        map_annotations(e, loosen_annotation, &(Loosener){random, chances[0], chances[1]});
    if (looser != e)
        return looser;
    return loosen(random, e, 100);
}
