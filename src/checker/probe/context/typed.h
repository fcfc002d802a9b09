/* Typed callers: contexts that keep to the type of the more precise program. */
#pragma once

#include "trusted/read/expr.h"

/* The type of what the context gives, with a program of type `hole` in it. NULL if it is ill typed
 * there, or if a cast of its own could fail. Under the context's seals, it is the type of the last
 * term, in levels (see seals.h). */
const Type *typed_caller_result(const Expr *context, const Type *hole);
