/* The `natural` semantics by small steps: find the leftmost redex whose operands are values,
 * rewrite it, and put the result in its place. It shares only checker/run/library/ with the
 * machine, and is for reading, not for speed. It never proves that a program diverges. */
#pragma once

#include "checker/step/state.h"

/* For a closed term, and at most `most` reductions. Fails for any other semantics. */
Stepper *stepper_new(const Term *term, RunSettings settings, uint64_t most);

/* Takes one reduction. False if there is none, or a bound forbids it; `run` then says which. */
bool stepper_advance(Stepper *s, Reduction *taken);
