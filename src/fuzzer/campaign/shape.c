/* A written type is as large as its text, or as MAX_ALIAS_NODES lets its aliases be, so plain
 * recursion will do. */
#include "fuzzer/campaign/shape.h"

#include "base/heap.h"

Shape *shape_new(uint32_t arity) {
    Shape *shape = heap_alloc(sizeof(Shape) + arity * sizeof(const Shape *));
    shape->arity = arity;
    return shape;
}

const Shape *shape_of_type(const Type *type) {
    if (type == DYN)
        return NULL;
    Shape *shape = shape_new(type->arity);
    for (uint32_t i = 0; i < type->arity; i++)
        shape->parts[i] = shape_of_type(type->parts[i]);
    return shape;
}

const Shape *shape_of_grift_type(const GriftType *type) {
    if (type->kind == GRIFT_TYPE_DYN)
        return NULL;
    Shape *shape = shape_new(type->count);
    for (uint32_t i = 0; i < type->count; i++)
        shape->parts[i] = shape_of_grift_type(type->parts[i]);
    return shape;
}

const Type *type_cut_to(const Type *written, const Shape *shape) {
    if (!shape)
        return DYN;
    if (written->arity == 0)
        return written;
    const Type **parts = PARTS_ROOM(Type, written->arity);
    for (uint32_t i = 0; i < written->arity; i++)
        parts[i] = type_cut_to(written->parts[i], shape->parts[i]);
    return type_node(written->kind, parts);
}

const GriftType *grift_type_cut_to(const GriftType *written, const Shape *shape) {
    if (!shape && written->kind != GRIFT_TYPE_DYN)
        return grift_type_atom(GRIFT_TYPE_DYN);
    if (!shape || written->count == 0)
        return written;
    const GriftType **parts = NEW_ARRAY(const GriftType *, written->count);
    bool changed = false;
    for (uint32_t i = 0; i < written->count; i++) {
        parts[i] = grift_type_cut_to(written->parts[i], shape->parts[i]);
        changed |= parts[i] != written->parts[i];
    }
    if (!changed)
        return written;
    return grift_type_new(written->kind, written->count, parts);
}

uint32_t shape_height(const Shape *shape) {
    if (!shape)
        return 0;
    uint32_t height = 1;
    for (uint32_t i = 0; i < shape->arity; i++)
        height += shape_height(shape->parts[i]);
    return height;
}

bool shape_below(const Shape *below, const Shape *above) {
    if (!above || !below)
        return !above;
    for (uint32_t i = 0; i < below->arity; i++)
        if (!shape_below(below->parts[i], above->parts[i]))
            return false;
    return true;
}
