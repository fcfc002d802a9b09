/* The rules for casts (figure 3) and perturbations (section 5.3.1), one node at a time.
 *
 * Two of them are values when they stand on one: a tag, `up[inj_nat] 1`, which is what every value
 * of type `?` looks like; and a wrapper, which waits until its function or its cells are used. */
#pragma once

#include "checker/step/state.h"

/* Whether that cast or perturbation is a tag or a wrapper. */
bool stays_on_value(const Term *term);

Reduction reduce_cast(Stepper *s, const Term *redex);
Reduction reduce_perturbation(Stepper *s, const Term *redex);

/* A call, a read or a write whose first part is a wrapper. */
Reduction call_through_wrapper(Stepper *s, const Term *redex);
Reduction read_through_wrapper(Stepper *s, const Term *redex);
Reduction write_through_wrapper(Stepper *s, const Term *redex);

/* `result` is that of instantiating, with that seal, what is under a wrapper on a `forall`. */
const Term *result_through_wrapper(Stepper *s, const Term *wrapper, const Term *result,
                                   const Type *seal);
