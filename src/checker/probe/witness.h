/* Shrinking the context of a witness to one that a person would write. */
#pragma once

#include "checker/probe/prober/prober.h"

/* Shrinks the disagreement and the new errors. */
void shrink_findings(Prober *prober);
