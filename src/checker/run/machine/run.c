#include "checker/run/machine/run.h"

#define X(constant, name) [constant] = (name),
const char *const OUTCOME_NAMES[] = {OUTCOMES(X)};
#undef X

const char *run_value_text(const Run *run, size_t limit) {
    if (run->outcome != OUTCOME_VALUE)
        return NULL;
    Buffer out = {.limit = limit};
    if (run->by_adapter)
        put(&out, run->detail);
    else
        put_value(&out, run->value);
    return buffer_text(&out);
}

bool run_ran_out(const Run *run) {
    return run->outcome == OUTCOME_FUEL ||
           (run->outcome == OUTCOME_LIMIT && text_equal(run->detail, "out of work"));
}
