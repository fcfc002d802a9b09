/* Variables are renamed to numbers, so that none can be a keyword of the target. The `variable`
 * template makes a name of the number. */
#pragma once

#include "trusted/read/expr.h"

/* Each binder is named for how many are around it. */
const Expr *numbered_by_level(const Expr *e);

/* Each binder has a number of its own, counted from `*next`, for when scopes become one block. */
const Expr *numbered_apart(const Expr *e, size_t *next);
