/* Each relation is defined by what the two delays are under n steps, for every n. A Delay remembers
 * how far it has run, so the simulators just ask that question for rising n. "Unknown" is the
 * answer as soon as either delay was not run that far. */
#include "checker/run/simulate.h"

#include "base/arith.h"

/* What a delay is under its first n steps. */
typedef enum {
    SEEN_LATER,   /* θ */
    SEEN_FOREVER, /* θ, and so it is under any more */
    SEEN_VALUE,   /* η */
    SEEN_ERROR,   /* ℧ */
    SEEN_NOTHING, /* it was not run that far */
} Seen;

static Seen seen_at_end(const Run *run) {
    if (run->outcome == OUTCOME_VALUE)
        return SEEN_VALUE;
    if (run->outcome == OUTCOME_ERROR)
        return SEEN_ERROR;
    return run->outcome == OUTCOME_DIVERGES ? SEEN_FOREVER : SEEN_NOTHING;
}

static Seen seen_under(Delay *delay, uint64_t n) {
    return n < UINT64_MAX && delay_reaches(delay, n + 1) ? SEEN_LATER
                                                         : seen_at_end(delay_finish(delay));
}

/* Both are θ under n steps. Goes one step on, or over all that both are already known to take,
 * so that a long `wait` or a run that is over costs nothing. */
static uint64_t next_unknown(const Delay *left, const Delay *right, uint64_t n) {
    return MAX(n + 1, MIN(delay_steps_known(left), delay_steps_known(right)));
}

static Truth truth(bool holds) {
    return holds ? TRUTH_TRUE : TRUTH_FALSE;
}

Truth runs_bisimilar(const Run *left, const Run *right) {
    Seen l = seen_at_end(left);
    Seen r = seen_at_end(right);
    if (l == SEEN_NOTHING || r == SEEN_NOTHING)
        return TRUTH_UNKNOWN;
    if (l != SEEN_VALUE || r != SEEN_VALUE)
        return truth(l == r);
    return truth(left->by_adapter ? text_equal(left->detail, right->detail)
                                  : values_equal(left->value, right->value));
}

Truth runs_below(const Run *left, const Run *right) {
    return left->outcome == OUTCOME_ERROR ? TRUTH_TRUE : runs_bisimilar(left, right);
}

static bool is_theta(Seen seen) {
    return seen == SEEN_LATER || seen == SEEN_FOREVER;
}

Truth lockstep(Delay *left, Delay *right) {
    for (uint64_t n = 0;; n = next_unknown(left, right, n)) {
        Seen l = seen_under(left, n);
        if (l == SEEN_ERROR)
            return TRUTH_TRUE;
        Seen r = seen_under(right, n);
        if (l == SEEN_NOTHING || r == SEEN_NOTHING)
            return TRUTH_UNKNOWN;
        if (is_theta(l) != is_theta(r))
            return TRUTH_FALSE;
        if (l != SEEN_LATER && r != SEEN_LATER)
            return runs_bisimilar(delay_finish(left), delay_finish(right));
    }
}

/* The rule that the two step-insensitive relations share: θ on both sides. Once one side stops,
 * their other rules let the other take any number of steps. */
static void step_together(Delay *left, Delay *right) {
    uint64_t n = 0;
    while (seen_under(left, n) == SEEN_LATER && seen_under(right, n) == SEEN_LATER)
        n = next_unknown(left, right, n);
}

Truth bisimilar(Delay *left, Delay *right) {
    step_together(left, right);
    return runs_bisimilar(delay_finish(left), delay_finish(right));
}

Truth below(Delay *left, Delay *right) {
    step_together(left, right);
    const Run *l = delay_finish(left);
    return l->outcome == OUTCOME_ERROR ? TRUTH_TRUE : runs_below(l, delay_finish(right));
}
