/* The one way in which a loosening may have no derivation, and break graduality under `natural`. */
#pragma once

#include "trusted/core/term.h"

/* Whether some `M @A` on the left has a type variable in M's type where the right has `?`, so that
 * one side seals what the other does not. The two must differ only in their types and casts. It
 * does not ask the search, whose answers it is there to test. */
bool moves_a_seal(const Term *left, const Term *right);

#define IMPLICIT_SEALING "implicit sealing"
