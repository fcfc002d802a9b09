#include "checker/grift/type.h"

#include "base/arith.h"
#include "base/heap.h"
#include "base/limits.h"

static const char *const NAMES[] = {
    [GRIFT_TYPE_DYN] = "Dyn",     [GRIFT_TYPE_UNIT] = "Unit",   [GRIFT_TYPE_BOOL] = "Bool",
    [GRIFT_TYPE_INT] = "Int",     [GRIFT_TYPE_FLOAT] = "Float", [GRIFT_TYPE_CHAR] = "Char",
    [GRIFT_TYPE_FUNCTION] = "->", [GRIFT_TYPE_TUPLE] = "Tuple", [GRIFT_TYPE_GREF] = "Ref",
    [GRIFT_TYPE_GVECT] = "Vect",  [GRIFT_TYPE_MREF] = "MRef",   [GRIFT_TYPE_MVECT] = "MVect",
};

GriftType *grift_type_new(GriftTypeKind kind, uint32_t count, const GriftType *const *parts) {
    GriftType *type = heap_alloc(sizeof(GriftType) + count * sizeof *parts);
    type->kind = kind;
    type->count = count;
    type->size = 1;
    for (uint32_t i = 0; i < count; i++) {
        type->parts[i] = parts[i];
        type->depth = MAX(type->depth, saturating_add32(parts[i]->depth, i + 1));
        type->size = saturating_add32(type->size, parts[i]->size);
    }
    return type;
}

const GriftType *grift_type_atom(GriftTypeKind kind) {
    return grift_type_new(kind, 0, NULL);
}

bool grift_type_equal(const GriftType *a, const GriftType *b) {
    if (a == b)
        return true;
    if (a->kind != b->kind || a->count != b->count)
        return false;
    for (uint32_t i = 0; i < a->count; i++)
        if (!grift_type_equal(a->parts[i], b->parts[i]))
            return false;
    return true;
}

const GriftType *grift_type_meet(const GriftType *a, const GriftType *b) {
    if (a == b || b->kind == GRIFT_TYPE_DYN)
        return a;
    if (a->kind == GRIFT_TYPE_DYN)
        return b;
    if (a->kind != b->kind || a->count != b->count)
        return NULL;
    if (a->count == 0)
        return a;
    const GriftType **parts = NEW_ARRAY(const GriftType *, a->count);
    for (uint32_t i = 0; i < a->count; i++) {
        parts[i] = grift_type_meet(a->parts[i], b->parts[i]);
        if (!parts[i])
            return NULL;
    }
    return grift_type_new(a->kind, a->count, parts);
}

static void put_function_type(Buffer *out, const GriftType *type) {
    put_char(out, '(');
    for (uint32_t i = 0; i + 1 < type->count; i++) {
        put_grift_type(out, type->parts[i]);
        put_char(out, ' ');
    }
    put(out, "-> ");
    put_grift_type(out, type->parts[type->count - 1]);
    put_char(out, ')');
}

void put_grift_type(Buffer *out, const GriftType *type) {
    if (out->cut)
        return;
    if (type->kind < GRIFT_TYPE_FUNCTION) {
        put(out, NAMES[type->kind]);
        return;
    }
    if (type->kind == GRIFT_TYPE_FUNCTION) {
        put_function_type(out, type);
        return;
    }
    putf(out, "(%s", NAMES[type->kind]);
    for (uint32_t i = 0; i < type->count; i++) {
        put_char(out, ' ');
        put_grift_type(out, type->parts[i]);
    }
    put_char(out, ')');
}

const char *grift_type_text(const GriftType *type) {
    Buffer out = {.limit = MAX_QUOTED_BYTES};
    put_grift_type(&out, type);
    return buffer_text(&out);
}
