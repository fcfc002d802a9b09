/* Nothing tracks where values flow. We suppose that the difference of the operands is a linear
 * function of the number, and solve for the nearest value with the wanted sign. The slope is 1 if
 * the number is the left operand or a summand of it, and -1 for the right. A wrong supposition
 * costs only one run. That is the input-to-state idea of Aschermann et al.'s Redqueen. */
#include "checker/probe/prober/steer.h"

Order order_of(Comparison seen) {
    if (seen.left < seen.right)
        return LEFT_IS_LESS;
    if (seen.left > seen.right)
        return LEFT_IS_GREATER;
    return BOTH_EQUAL;
}

static bool is_number(int64_t n) {
    return n >= NUMBER_MIN && n <= NUMBER_MAX;
}

bool steer(Comparison seen, Order wanted, int64_t slope, int64_t *number) {
    int64_t gap = seen.right - seen.left; /* both are 63 bits wide */
    if (slope == 0 || !is_number(gap))
        return false;
    int64_t change = (gap + wanted) / slope;
    return change != 0 && !__builtin_add_overflow(*number, change, number) && is_number(*number);
}
