#include "trusted/core/type.h"

#include "base/arith.h"
#include "base/fail.h"
#include "base/heap.h"
#include "base/memo.h"

#define X(kind_, ...) [kind_] = {.kind = kind_, .size = 1, .kinds = 1U << kind_, .hash = kind_ + 1},
const Type TYPE_LEAVES[] = {FORMER_ROWS(X)};
#undef X

_Static_assert(TYPE_KIND_COUNT <= 16, "each kind needs a bit of Type.kinds");

static Type type_over(TypeKind kind, const Type *const *parts) {
    Type type = TYPE_LEAVES[kind];
    type.arity = FORMERS[kind].arity;
    type.higher_order = FORMERS[kind].wraps;
    ENSURE(type.arity <= MAX_PARTS);
    for (uint32_t i = 0; i < type.arity; i++) {
        ENSURE(parts[i]);
        type.parts[i] = parts[i];
        type.depth = MAX(type.depth, parts[i]->depth + 1);
        type.size = saturating_add32(type.size, parts[i]->size);
        type.higher_order |= parts[i]->higher_order;
        type.kinds |= parts[i]->kinds;
        type.hash = hash_words(type.hash, parts[i]->hash);
    }
    return type;
}

/* Ground types are asked for so often that they live outside the heap. */
const Type *type_ground(TypeKind kind) {
    static Type grounds[TYPE_KIND_COUNT];
    if (FORMERS[kind].arity == 0)
        return &TYPE_LEAVES[kind];
    if (grounds[kind].arity == 0)
        grounds[kind] = type_over(kind, (const Type *[MAX_PARTS]){DYN, DYN});
    return &grounds[kind];
}

const Type *type_node(TypeKind kind, const Type *const *parts) {
    static const Memo interned[TYPE_KIND_COUNT];
    uint32_t arity = FORMERS[kind].arity;
    if (arity == 0 || (parts[0] == DYN && parts[arity - 1] == DYN))
        return type_ground(kind);
    const Type *known = memo_find(&interned[kind], parts[0], parts[arity - 1]);
    if (known)
        return known;
    Type type = type_over(kind, parts);
    return memo_store(&interned[kind], parts[0], parts[arity - 1], heap_copy(&type, sizeof type));
}

const Type *type_fun(const Type *domain, const Type *codomain) {
    return type_node(TYPE_FUN, (const Type *[]){domain, codomain});
}

const Type *type_pair(const Type *first, const Type *second) {
    return type_node(TYPE_PAIR, (const Type *[]){first, second});
}

const Type *type_sum(const Type *left, const Type *right) {
    return type_node(TYPE_SUM, (const Type *[]){left, right});
}

const Type *type_holding(TypeKind kind, const Type *element) {
    return type_node(kind, (const Type *[MAX_PARTS]){element});
}

const Type *type_with_part(const Type *type, uint32_t index, const Type *part) {
    const Type *parts[MAX_PARTS] = {type->parts[0], type->parts[1]};
    parts[index] = part;
    return type_node(type->kind, parts);
}

/* Walking a type of this size is quicker than looking up the answer. */
enum { SMALL_TYPE = 32 };

typedef const Type *Bound(const Type *a, const Type *b);

/* Applies `bound` to the parts of two types of one kind; NULL if it is NULL for any part. */
static inline const Type *bound_of_parts(Bound *bound, const Type *a, const Type *b) {
    const Type *parts[MAX_PARTS] = {NULL};
    bool same_as_b = true;
    for (uint32_t i = 0; i < a->arity; i++) {
        parts[i] = bound(a->parts[i], b->parts[i]);
        if (!parts[i])
            return NULL;
        same_as_b &= parts[i] == b->parts[i];
    }
    return same_as_b ? b : type_node(a->kind, parts);
}

/* The same, remembered for large types, which may share their parts. */
static inline const Type *partwise(Bound *bound, const Memo *memo, const Type *a, const Type *b) {
    static const Type none;
    if (a->size <= SMALL_TYPE)
        return bound_of_parts(bound, a, b);
    const Type *result = memo_find(memo, a, b);
    if (!result) {
        result = bound_of_parts(bound, a, b);
        memo_store(memo, a, b, result ? result : &none);
    }
    return result == &none ? NULL : result;
}

/* B if A ⊑ B, and otherwise NULL. */
static const Type *upper_end(const Type *a, const Type *b) {
    static const Memo memo;
    if (a == b || b == DYN)
        return b;
    return a->kind == b->kind ? partwise(upper_end, &memo, a, b) : NULL;
}

bool type_below(const Type *a, const Type *b) {
    return upper_end(a, b) != NULL;
}

const Type *type_join(const Type *a, const Type *b) {
    static const Memo memo;
    if (a == b)
        return a;
    return a->kind == b->kind ? partwise(type_join, &memo, a, b) : DYN;
}

const Type *type_meet(const Type *a, const Type *b) {
    static const Memo memo;
    if (a == b || b == DYN)
        return a;
    if (a == DYN)
        return b;
    return a->kind == b->kind ? partwise(type_meet, &memo, a, b) : NULL;
}
