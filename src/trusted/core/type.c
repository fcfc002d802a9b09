#include "trusted/core/type.h"

#include <stdlib.h>

#include "base/arith.h"
#include "base/fail.h"
#include "base/heap.h"
#include "base/memo.h"

#define X(kind_, ...)                                                                              \
    [kind_] = {.kind = kind_,                                                                      \
               .size = 1,                                                                          \
               .kinds = 1U << kind_,                                                               \
               .hash = kind_ + 1,                                                                  \
               .parts = NO_PARTS(Type)},
const Type TYPE_LEAVES[] = {FORMER_ROWS(X)};
#undef X

_Static_assert(TYPE_KIND_COUNT <= 32, "each kind needs a bit of Type.kinds");

/* The result points to `parts`. */
static Type type_over(TypeKind kind, const Type *const *parts) {
    Type type = TYPE_LEAVES[kind];
    type.arity = FORMERS[kind].arity;
    type.higher_order = FORMERS[kind].wraps;
    type.parts = parts;
    for (uint32_t i = 0; i < type.arity; i++) {
        ENSURE(parts[i]);
        type.depth = MAX(type.depth, parts[i]->depth + 1);
        type.size = saturating_add32(type.size, parts[i]->size);
        type.higher_order |= parts[i]->higher_order;
        type.free = MAX(type.free, parts[i]->free);
        type.kinds |= parts[i]->kinds;
        type.hash = hash_words(type.hash, parts[i]->hash);
    }
    if (type.free > 0)
        type.free -= type_binds(&type);
    return type;
}

static Type ground_new(TypeKind kind) {
    const Type **parts = calloc(FORMERS[kind].arity + READABLE_PARTS, sizeof(Type *));
    if (!parts)
        fail_out_of_memory();
    for (uint32_t i = 0; i < FORMERS[kind].arity; i++)
        parts[i] = DYN;
    return type_over(kind, parts);
}

/* Ground types are asked for so often that they live outside the heap. */
const Type *type_ground(TypeKind kind) {
    static Type grounds[TYPE_KIND_COUNT];
    if (FORMERS[kind].arity == 0)
        return &TYPE_LEAVES[kind];
    if (grounds[kind].arity == 0)
        grounds[kind] = ground_new(kind);
    return &grounds[kind];
}

static bool all_dyn(uint32_t count, const Type *const *parts) {
    for (uint32_t i = 0; i < count; i++)
        if (parts[i] != DYN)
            return false;
    return true;
}

const Type *type_node(TypeKind kind, const Type *const *parts) {
    static const Memo interned[TYPE_KIND_COUNT];
    uint32_t arity = FORMERS[kind].arity;
    if (all_dyn(arity, parts))
        return type_ground(kind);
    const void *key = parts_key(arity - 1, parts);
    const Type *known = memo_find(&interned[kind], key, parts[arity - 1]);
    if (known)
        return known;
    Type *type = node_with_parts(sizeof *type, arity, parts, key);
    *type = type_over(kind, (const Type **)(type + 1));
    return memo_store(&interned[kind], key, parts[arity - 1], type);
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
    return type_node(kind, &element);
}

const Type *type_forall(const Type *body) {
    return type_node(TYPE_FORALL, &body);
}

static const Type *variable_new(uint32_t index) {
    Type *variable = malloc(sizeof *variable);
    if (!variable)
        fail_out_of_memory();
    *variable = TYPE_LEAVES[TYPE_VAR];
    variable->index = index;
    variable->free = index + 1;
    variable->hash = hash_words(variable->hash, index);
    return variable;
}

/* Variables are few, so they too live outside the heap. */
const Type *type_var(uint32_t index) {
    static const Type **variables;
    static size_t count, capacity;
    if (index >= capacity) {
        size_t wanted = 2 * (size_t)index + 16;
        const Type **more = realloc((void *)variables, wanted * sizeof(Type *));
        if (!more)
            fail_out_of_memory();
        variables = more;
        capacity = wanted;
    }
    for (; count <= index; count++)
        variables[count] = variable_new((uint32_t)count);
    return variables[index];
}

const Type *type_fresh_seal(void) {
    static uint64_t made;
    Type seal = TYPE_LEAVES[TYPE_SEAL];
    seal.hash = hash_words(seal.hash, made++);
    return heap_copy(&seal, sizeof seal);
}

const Type *type_with_part(const Type *type, uint32_t index, const Type *part) {
    const Type **parts = PARTS_ROOM(Type, type->arity);
    memcpy(parts, type->parts, type->arity * sizeof(Type *));
    parts[index] = part;
    return type_node(type->kind, parts);
}

typedef const Type *Bound(const Type *a, const Type *b);

/* Applies `bound` to the parts of two types with one head; NULL if it is NULL for any part. */
static inline const Type *bound_of_parts(Bound *bound, const Type *a, const Type *b) {
    const Type **parts = PARTS_ROOM(Type, a->arity);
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
    return type_same_head(a, b) ? partwise(upper_end, &memo, a, b) : NULL;
}

bool type_below(const Type *a, const Type *b) {
    return upper_end(a, b) != NULL;
}

const Type *type_join(const Type *a, const Type *b) {
    static const Memo memo;
    if (a == b)
        return a;
    return type_same_head(a, b) ? partwise(type_join, &memo, a, b) : DYN;
}

const Type *type_meet(const Type *a, const Type *b) {
    static const Memo memo;
    if (a == b || b == DYN)
        return a;
    if (a == DYN)
        return b;
    return type_same_head(a, b) ? partwise(type_meet, &memo, a, b) : NULL;
}
