/* What each redex becomes. */
#pragma once

#include "checker/step/state.h"

/* It may change the store, but not in a reduction that takes steps. */
Reduction reduce(Stepper *s, const Term *redex);
