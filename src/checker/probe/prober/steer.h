/* Steering a run past a comparison, by changing one number of its context. */
#pragma once

#include "checker/run/delay.h"

typedef enum { LEFT_IS_LESS = -1, BOTH_EQUAL, LEFT_IS_GREATER } Order;

Order order_of(Comparison seen);

/* Changes `number` so that the operands would be in that order, if the left one gains `slope` on
 * the right for each 1 that is added to the number. False if no other number would do it. */
bool steer(Comparison seen, Order wanted, int64_t slope, int64_t *number);
