/* The paper's three relations on delays, decided as far as fuel allows. */
#pragma once

#include "checker/run/delay.h"

typedef enum { TRUTH_FALSE, TRUTH_UNKNOWN, TRUTH_TRUE } Truth;

/* l ⊑ r (figure 5): both step together, until the left is ℧ or both return equal values. */
Truth lockstep(Delay *left, Delay *right);

/* l ≈ r (figure 5): the same result, whatever the number of steps. */
Truth bisimilar(Delay *left, Delay *right);

/* l ≲ r (figure 4): the left comes to ℧, or they are bisimilar. */
Truth below(Delay *left, Delay *right);

/* The last two ignore steps, so they also make sense of runs that are over. */
Truth runs_bisimilar(const Run *left, const Run *right);
Truth runs_below(const Run *left, const Run *right);
