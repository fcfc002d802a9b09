/* Shifting and substituting type variables, in types and derivations. A part with no free variable
 * is shared and never visited, and a large part is visited once for each depth at which it stands.
 */
#pragma once

#include "base/vec.h"
#include "trusted/core/deriv.h"

/* A simultaneous substitution. Zero what you do not set, and use one for as many calls as you like:
 * it remembers its work. */
typedef struct TypeMap TypeMap;
struct TypeMap {
    /* What to put for the free variable with that index, as both are seen from outside. */
    const Type *(*at)(TypeMap *map, uint32_t index);
    const void *data;
    int64_t by;
    bool escaped;           /* a shift outwards met a variable that it removes */
    Vec(const void *) keys; /* for each depth, what its results are remembered under */
};

/* The map that adds `by` to each index. */
TypeMap type_map_shifting(int64_t by);

/* These leave the innermost `depth` variables alone. inj[X] becomes the canonical derivation from
 * what X becomes. */
const Type *type_mapped(TypeMap *map, const Type *type, uint32_t depth);
const Deriv *deriv_mapped(TypeMap *map, const Deriv *c, uint32_t depth);

/* Moved under `by` more type binders. */
const Type *type_shift(const Type *type, uint32_t by);
const Deriv *deriv_shift(const Deriv *c, uint32_t by);

/* Moved out from under `by` type binders, or NULL if it uses one of them. */
const Type *type_unshift(const Type *type, uint32_t by);
const Deriv *deriv_unshift(const Deriv *c, uint32_t by);

/* body[value/X], where X is the innermost type binder around `body` and `value` is outside it. */
const Type *type_subst(const Type *body, const Type *value);
const Deriv *deriv_subst(const Deriv *body, const Type *value);

/* Whether the variable with that index occurs. */
bool type_mentions(const Type *type, uint32_t index);

/* For A ⊑ B: whether B has that variable wherever A has, so that A ⊑ B needs no inj[X]. */
bool type_keeps_variable(const Type *a, const Type *b, uint32_t index);
