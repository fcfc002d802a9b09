#include "trusted/core/type_subst.h"

#include "base/memo.h"

static const void *key_at(TypeMap *map, uint32_t depth) {
    while (map->keys.count <= depth)
        VEC_PUSH(&map->keys, heap_alloc(1));
    return map->keys.items[depth];
}

static const Type *type_parts_mapped(TypeMap *map, const Type *type, uint32_t depth) {
    const Type **parts = PARTS_ROOM(Type, type->arity);
    for (uint32_t i = 0; i < type->arity; i++)
        parts[i] = type_mapped(map, type->parts[i], depth + type_binds(type));
    return type_node(type->kind, parts);
}

const Type *type_mapped(TypeMap *map, const Type *type, uint32_t depth) {
    static const Memo memo;
    if (type->free <= depth)
        return type;
    if (type->kind == TYPE_VAR)
        return type_shift(map->at(map, type->index - depth), depth);
    if (type->size <= SMALL_TYPE)
        return type_parts_mapped(map, type, depth);
    const void *key = key_at(map, depth);
    const Type *known = memo_find(&memo, type, key);
    if (known)
        return known;
    return memo_store(&memo, type, key, type_parts_mapped(map, type, depth));
}

static const Deriv *deriv_parts_mapped(TypeMap *map, const Deriv *c, uint32_t depth) {
    const Deriv **parts = PARTS_ROOM(Deriv, c->arity);
    uint32_t inner = deriv_is_former(c, TYPE_FORALL) ? depth + 1 : depth;
    for (uint32_t i = 0; i < c->arity; i++)
        parts[i] = deriv_mapped(map, c->parts[i], inner);
    return deriv_rebuilt(c, parts);
}

const Deriv *deriv_mapped(TypeMap *map, const Deriv *c, uint32_t depth) {
    static const Memo memo;
    if (deriv_free(c) <= depth)
        return c;
    if (c->kind == DERIV_REFL)
        return deriv_refl(type_mapped(map, c->source, depth));
    if (c->kind == DERIV_INJ)
        return deriv_between(type_mapped(map, c->source, depth), DYN);
    if (c->size <= SMALL_TYPE)
        return deriv_parts_mapped(map, c, depth);
    const void *key = key_at(map, depth);
    const Deriv *known = memo_find(&memo, c, key);
    if (known)
        return known;
    return memo_store(&memo, c, key, deriv_parts_mapped(map, c, depth));
}

static const Type *shift_at(TypeMap *map, uint32_t index) {
    if (index + map->by >= 0)
        return type_var((uint32_t)(index + map->by));
    map->escaped = true;
    return DYN;
}

TypeMap type_map_shifting(int64_t by) {
    return (TypeMap){.at = shift_at, .by = by};
}

/* A variable's type is shifted at each of its uses, so whole shifts are remembered too. */
const Type *type_shift(const Type *type, uint32_t by) {
    static const Memo memo;
    if (type->free == 0 || by == 0)
        return type;
    if (type->kind == TYPE_VAR)
        return type_var(type->index + by);
    const Type *known = memo_find(&memo, type, type_var(by));
    if (known)
        return known;
    TypeMap map = type_map_shifting(by);
    return memo_store(&memo, type, type_var(by), type_mapped(&map, type, 0));
}

const Deriv *deriv_shift(const Deriv *c, uint32_t by) {
    static const Memo memo;
    if (deriv_free(c) == 0 || by == 0)
        return c;
    const Deriv *known = memo_find(&memo, c, type_var(by));
    if (known)
        return known;
    TypeMap map = type_map_shifting(by);
    return memo_store(&memo, c, type_var(by), deriv_mapped(&map, c, 0));
}

const Type *type_unshift(const Type *type, uint32_t by) {
    TypeMap map = type_map_shifting(-(int64_t)by);
    const Type *moved = type_mapped(&map, type, 0);
    return map.escaped ? NULL : moved;
}

const Deriv *deriv_unshift(const Deriv *c, uint32_t by) {
    TypeMap map = type_map_shifting(-(int64_t)by);
    const Deriv *moved = deriv_mapped(&map, c, 0);
    return map.escaped ? NULL : moved;
}

static const Type *subst_at(TypeMap *map, uint32_t index) {
    if (index == 0)
        return map->data;
    return type_var(index - 1);
}

const Type *type_subst(const Type *body, const Type *value) {
    return type_mapped(&(TypeMap){.at = subst_at, .data = value}, body, 0);
}

const Deriv *deriv_subst(const Deriv *body, const Type *value) {
    return deriv_mapped(&(TypeMap){.at = subst_at, .data = value}, body, 0);
}

bool type_mentions(const Type *type, uint32_t index) {
    return !type_keeps_variable(type, DYN, index);
}

typedef Vec(const void *) Keys;

/* Only successes are remembered, since a failure ends the walk. `keys` keeps their keys alive. */
static bool keeps(Keys *keys, const Type *a, const Type *b, uint32_t index) {
    static const Memo kept;
    if (a == b || a->free <= index)
        return true;
    if (a->kind == TYPE_VAR)
        return a->index != index;
    const void *key = a->size > SMALL_TYPE ? type_pair(b, type_var(index)) : NULL;
    if (key && memo_find(&kept, a, key))
        return true;
    for (uint32_t i = 0; i < a->arity; i++)
        if (!keeps(keys, a->parts[i], b == DYN ? DYN : b->parts[i], index + type_binds(a)))
            return false;
    if (key)
        VEC_PUSH(keys, memo_store(&kept, a, key, key));
    return true;
}

bool type_keeps_variable(const Type *a, const Type *b, uint32_t index) {
    return keeps(&(Keys){0}, a, b, index);
}
