/* Contexts whose arguments are built on demand, on a budget of their own. Only one that shows
 * something is recorded: so a loop in an argument never leaves a context undecided. */
#pragma once

#include "checker/probe/ways/way.h"

extern const Way WAY_DEMAND;
