/* Guesses at the more precise type that a binding could have. The kernel judges them. */
#pragma once

#include "base/vec.h"
#include "trusted/kernel/extensional.h"

typedef Vec(LawUse) LawUses;

/* Uses of BY_UPCAST_OUT that may apply to the whole of `term`. */
LawUses narrowings_of(const Term *term);
