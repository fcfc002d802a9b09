/* What a function does with its parameters, as a guide to arguments where it has no annotations. */
#pragma once

#include "checker/run/values/value.h"

/* The type of a closure, with each parameter narrowed by the casts that its body puts on it. It is
 * a guess: a cast may stand in a branch that is not taken. */
const Type *type_by_usage(Value closure);

/* A ⊓ B, or A if they are not consistent. One seal may go by two names in them, so where A has
 * seals, each part is narrowed by itself. */
const Type *narrowed(const Type *type, const Type *other);
