/* The perturbations that step where casts step, and moving them between types (section 5.2). */
#pragma once

#include "trusted/core/deriv.h"
#include "trusted/core/pert.h"

/* e(c) for UP and p(c) for DOWN, as a perturbation of c's source type. */
const Pert *shadow(const Deriv *c, Direction direction);

/* From c's source type to its target type. */
const Pert *push(const Deriv *c, const Pert *k);

/* From c's target type to its source type, dropping the parts for other tags. */
const Pert *pull(const Deriv *c, const Pert *k);
