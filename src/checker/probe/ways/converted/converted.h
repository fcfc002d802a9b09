/* The stage of probing for a semantics whose downcasts convert values. */
#pragma once

#include "checker/probe/prober/prober.h"

/* A run may cost `allowance` on average. */
void try_converted_values(Prober *prober, uint64_t allowance);
