/* The ways to simplify one node of a term. None need keep its type or its meaning. */
#pragma once

#include "trusted/read/expr.h"

/* The k-th way to simplify a node; NULL once there are no more. Terms that differ only in their
 * annotations must have the same ways. */
typedef const Expr *Edit(const Expr *e, uint32_t k);

enum { EDIT_COUNT = 6 };

/* In the order in which to try them. */
extern Edit *const EDITS[EDIT_COUNT];
