/* The seals of a context. Each is made by `let x = M @(X = Nat) in`, or bound by `/\X`.
 *
 * In the types that guide probing, a free variable is a level: 0 is the context's outermost seal.
 * So they stay as they are when a binder is passed. A TYPE_SEAL there stands for any seal that the
 * context cannot name. Terms have indices, as always. */
#pragma once

#include "trusted/read/expr.h"

/* X, Y, Z, X3, ... */
Name seal_name(uint32_t level);

/* From indices to levels, or back, under that many seals. What has no name there becomes `?`. */
const Type *type_flipped(const Type *type, uint32_t seals);

/* A type from inside a program, with `foreign` for each of its free variables. */
const Type *type_from_program(const Type *type, const Type *foreign);

/* `e` without an ascription to `?` around it. */
const Expr *unascribed(const Expr *e);

/* `e` moved out from under the innermost type binder; NULL if it uses that. */
const Expr *without_seal(const Expr *e);
