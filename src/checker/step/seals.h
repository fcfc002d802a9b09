/* The reductions of polymorphism. */
#pragma once

#include "checker/step/state.h"
#include "trusted/core/type_subst.h"

/* term_types_mapped and term_shift_types, for a running term. */
const Term *seals_mapped(TypeMap *map, const Term *term);
const Term *under_type_binders(const Term *value, uint32_t count);

/* For `hide`, `M @A` and `let x = M @(X = A) in N`. */
Reduction make_seal(Stepper *s, const Term *redex);

/* The function of a `let rec` that is in `binding`, under any casts, goes to the store. This gives
 * its address under those casts. `*item` is left as that function: a `fun` or a `/\`. */
const Term *store_function(Stepper *s, const Term *binding, Name name, const Term **item);
