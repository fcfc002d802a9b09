/* Moving a surface term across type binders, which changes the indices in its types. */
#pragma once

#include "trusted/read/expr.h"

/* `e` moved under one more type binder. */
const Expr *under_type_binder(const Expr *e);

/* `body` moved out from under its nearest type binder, with `type` for that variable. Its `seal`,
 * `unseal` and `is` go, whatever `type` is, so terms of one shape keep one shape. */
const Expr *without_type_binder(const Expr *body, const Type *type);

/* The n-th node of `e` in pre-order, with `?` for each type variable that `e` binds around it. */
const Expr *node_moved_out(const Expr *e, uint32_t n);

/* A part of a type, with `?` for the variable if the type is a `forall`. */
const Type *part_moved_out(const Type *type, uint32_t part);
