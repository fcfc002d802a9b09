/* Arguments that are wrong in exactly one place. */
#pragma once

#include "trusted/read/expr.h"

/* The n-th argument that follows `guide` but for one tag, in a place where `type` allows another.
 * It calls every function, and reads and writes every cell, that it is given. NULL if there are not
 * that many. Its types have indices, and every seal in them is the context's own. */
const Expr *breaking_argument(const Type *type, const Type *guide, uint32_t n);
