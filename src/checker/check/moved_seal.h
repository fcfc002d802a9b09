/* Explaining a claim that fails only by the condition of `M @A`. */
#pragma once

#include "checker/prove/explain.h"
#include "trusted/elab/elab.h"

/* Makes `why` point at the type variable that was loosened, if it can be found, and gives it the
 * explicit form. `instance` is the left's `M @A`. The claim must have its sources. */
void explain_moved_seal(Explanation *why, const Claim *claim, const Term *instance);
