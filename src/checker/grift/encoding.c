#include "checker/grift/encoding.h"

#include "base/fail.h"
#include "base/memo.h"
#include "base/vec.h"

/* The commonest arities have the shortest paths, and 1 has the empty one. */
enum { THUNK_PATH = 3 };

uint32_t grift_path_of_arity(uint32_t arity) {
    if (arity == 0)
        return THUNK_PATH;
    return arity < THUNK_PATH ? arity : arity + 1;
}

uint32_t grift_arity_of_path(uint32_t path) {
    if (path == THUNK_PATH)
        return 0;
    return path < THUNK_PATH ? path : path - 1;
}

const Type *grift_bare_type(const GriftType *type) {
    if (type->kind == GRIFT_TYPE_DYN)
        return DYN;
    uint32_t arity = type->count - 1;
    const Type *bare = grift_encoded_type(type->parts[arity]);
    if (arity == 0)
        return type_fun(UNIT, bare);
    for (uint32_t i = arity; i-- > 0;)
        bare = type_fun(grift_encoded_type(type->parts[i]), bare);
    return bare;
}

static const Type *encoded_function(const GriftType *function) {
    const Type *type = grift_bare_type(function);
    for (uint32_t path = grift_path_of_arity(function->count - 1); path > GRIFT_EMPTY_PATH;
         path /= 2)
        type = path % 2 == 0 ? type_sum(type, UNIT) : type_sum(UNIT, type);
    return type;
}

static const Type *encoded_tuple(const GriftType *tuple) {
    if (tuple->count == 0)
        return type_holding(TYPE_LIST, UNIT);
    const Type *type = DYN;
    for (uint32_t i = tuple->count; i-- > 0;)
        type = type_pair(grift_encoded_type(tuple->parts[i]), type);
    return type;
}

static const Type *holder(TypeKind kind, const GriftType *type) {
    return type_holding(kind, grift_encoded_type(type->parts[0]));
}

static const Type *encode(const GriftType *type) {
    switch (type->kind) {
    case GRIFT_TYPE_DYN: return DYN;
    case GRIFT_TYPE_UNIT: return UNIT;
    case GRIFT_TYPE_BOOL: return BOOL;
    case GRIFT_TYPE_INT: return NAT;
    case GRIFT_TYPE_FLOAT: return FLOAT;
    case GRIFT_TYPE_CHAR: return STRING;
    case GRIFT_TYPE_FUNCTION: return encoded_function(type);
    case GRIFT_TYPE_TUPLE: return encoded_tuple(type);
    case GRIFT_TYPE_GREF: return holder(TYPE_REF, type);
    case GRIFT_TYPE_GVECT: return holder(TYPE_ARRAY, type);
    case GRIFT_TYPE_MREF: return type_holding(TYPE_LIST, holder(TYPE_REF, type));
    case GRIFT_TYPE_MVECT: return type_holding(TYPE_LIST, holder(TYPE_ARRAY, type));
    }
    UNREACHABLE();
}

const Type *grift_encoded_type(const GriftType *type) {
    static const Memo memo;
    if (type->size <= SMALL_TYPE)
        return encode(type);
    const Type *known = memo_find(&memo, type, type);
    return known ? known : memo_store(&memo, type, type, encode(type));
}

typedef Vec(const GriftType *) Parts;

/* NULL if a part is. */
static const GriftType *assembled(GriftTypeKind kind, const Parts *parts) {
    for (size_t i = 0; i < parts->count; i++)
        if (!parts->items[i])
            return NULL;
    return grift_type_new(kind, (uint32_t)parts->count, parts->items);
}

static const GriftType *decoded_function(const Type *type) {
    uint32_t path = GRIFT_EMPTY_PATH;
    while (type->kind == TYPE_SUM && path <= UINT32_MAX / 2) {
        uint32_t side = type->parts[0] == UNIT ? 1 : 0;
        if (type->parts[1 - side] != UNIT)
            return NULL;
        path = 2 * path + side;
        type = type->parts[side];
    }
    if (type->kind != TYPE_FUN)
        return NULL;
    uint32_t arity = grift_arity_of_path(path);
    if (arity == 0)
        type = codomain_of(type);
    Parts parts = {0};
    for (; parts.count < arity; type = codomain_of(type)) {
        if (type->kind != TYPE_FUN)
            return NULL;
        VEC_PUSH(&parts, grift_decoded_type(domain_of(type)));
    }
    VEC_PUSH(&parts, grift_decoded_type(type));
    return assembled(GRIFT_TYPE_FUNCTION, &parts);
}

static const GriftType *decoded_tuple(const Type *type) {
    Parts parts = {0};
    for (; type->kind == TYPE_PAIR; type = type->parts[1])
        VEC_PUSH(&parts, grift_decoded_type(type->parts[0]));
    return type == DYN ? assembled(GRIFT_TYPE_TUPLE, &parts) : NULL;
}

static const GriftType *decoded_holder(GriftTypeKind kind, const Type *type) {
    const GriftType *element = grift_decoded_type(element_of(type));
    return element ? grift_type_new(kind, 1, &element) : NULL;
}

static const GriftType *decoded_list(const Type *element) {
    if (element->kind == TYPE_REF)
        return decoded_holder(GRIFT_TYPE_MREF, element);
    if (element->kind == TYPE_ARRAY)
        return decoded_holder(GRIFT_TYPE_MVECT, element);
    return element == UNIT ? grift_type_new(GRIFT_TYPE_TUPLE, 0, NULL) : NULL;
}

static const GriftType *decode(const Type *type) {
    for (GriftTypeKind atom = GRIFT_TYPE_DYN; atom <= GRIFT_TYPE_CHAR; atom++)
        if (encode(grift_type_atom(atom)) == type)
            return grift_type_atom(atom);
    if (type->kind == TYPE_SUM || type->kind == TYPE_FUN)
        return decoded_function(type);
    if (type->kind == TYPE_PAIR)
        return decoded_tuple(type);
    if (type->kind == TYPE_REF)
        return decoded_holder(GRIFT_TYPE_GREF, type);
    if (type->kind == TYPE_ARRAY)
        return decoded_holder(GRIFT_TYPE_GVECT, type);
    return type->kind == TYPE_LIST ? decoded_list(element_of(type)) : NULL;
}

const GriftType *grift_decoded_type(const Type *type) {
    static const Memo memo;
    if (type->size <= SMALL_TYPE)
        return decode(type);
    const GriftType *known = memo_find(&memo, type, type);
    if (known)
        return known;
    const GriftType *decoded = decode(type);
    return decoded ? memo_store(&memo, type, type, decoded) : NULL;
}
