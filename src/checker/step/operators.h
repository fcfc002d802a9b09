/* The rule for operators. */
#pragma once

#include "checker/step/state.h"

Reduction reduce_operator(Stepper *s, const Term *redex);
