/* The stage of probing that builds arguments on demand. */
#pragma once

#include "checker/probe/prober/prober.h"

/* Runs drafts, on a budget of its own. A context that shows something is given to the prober, and
 * no other is: so a loop in an argument never leaves a context undecided. */
void build_on_demand(Prober *prober);
