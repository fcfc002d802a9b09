/* What loosening sees of a type, be it ours or Grift's: a tree, with NULL for the dynamic type. */
#pragma once

#include "checker/grift/type.h"
#include "trusted/core/type.h"

typedef struct Shape Shape;
struct Shape {
    uint32_t arity;
    const Shape *parts[];
};

/* Its parts are dynamic until the caller sets them. */
Shape *shape_new(uint32_t arity);

const Shape *shape_of_type(const Type *type);
const Shape *shape_of_grift_type(const GriftType *type);

/* `written`, loosened to a shape that is above its own. */
const Type *type_cut_to(const Type *written, const Shape *shape);
const GriftType *grift_type_cut_to(const GriftType *written, const Shape *shape);

/* How many of its nodes are not dynamic. */
uint32_t shape_height(const Shape *shape);

/* Both are loosenings of one shape. */
bool shape_below(const Shape *below, const Shape *above);
