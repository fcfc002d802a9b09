/* Shrinking the context of a witness to one that a person would write. */
#pragma once

#include "checker/probe/prober/prober.h"

/* Shrinks the disagreement and the new errors. A try may cost `allowance` on average. */
void shrink_findings(Prober *prober, uint64_t allowance);
