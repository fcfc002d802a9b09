/* The stage of probing whose contexts are sequences. */
#pragma once

#include "checker/probe/prober/prober.h"

/* Goes on until `probes` contexts have been tried in all. */
void draw_sequences(Prober *prober, uint32_t probes);
