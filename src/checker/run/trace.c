#include "checker/run/trace.h"

const char *const CAUSE_NAMES[] = {[CAUSE_CAST] = "cast",
                                   [CAUSE_CALL] = "call",
                                   [CAUSE_PERTURBATION] = "perturbation",
                                   [CAUSE_READ] = "read"};

CauseKind cause_kind(const Term *cause) {
    /* Where a cell has a type of its own, a write casts its value. */
    if (term_is_cast(cause) || cause->kind == TERM_WRITE || cause->kind == TERM_STORE)
        return CAUSE_CAST;
    if (cause->kind == TERM_READ || cause->kind == TERM_INDEX)
        return CAUSE_READ;
    return cause->kind == TERM_FUN ? CAUSE_CALL : CAUSE_PERTURBATION;
}

Trace trace_term(const Term *term, RunSettings settings, size_t limit) {
    Trace trace = {0};
    Delay *delay = delay_new(term, settings);
    for (uint64_t steps = 0; !trace.cut && delay_reaches(delay, steps + 1);) {
        uint64_t known = delay_steps_known(delay);
        Stretch next = {delay_cause(delay), known == UINT64_MAX ? 1 : known - steps};
        Stretch *last = trace.stretches.count ? &VEC_BACK(&trace.stretches, 0) : NULL;
        steps += next.steps;
        if (last && last->cause == next.cause)
            last->steps += next.steps;
        else if (trace.stretches.count < limit)
            VEC_PUSH(&trace.stretches, next);
        else
            trace.cut = true;
    }
    trace.run = delay_finish(delay);
    return trace;
}
