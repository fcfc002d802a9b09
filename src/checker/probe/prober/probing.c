#include "checker/probe/prober/probing.h"

#include "base/arith.h"
#include "checker/probe/context/context.h"

/* A probe may take this much more than the programs themselves, and a thousandth of the fuel. */
enum { EXTRA_STEPS = 1000, EXTRA_WORK = 200000 };

CheckOptions check_defaults(void) {
    return (CheckOptions){
        .run = {.semantics = &NATURAL, .fuel = DEFAULT_FUEL, .work = DEFAULT_WORK},
        .probes = DEFAULT_PROBES,
        .synchroniser = synchronise};
}

RunSettings settings_near(RunSettings run, const Run *left, const Run *right) {
    uint64_t steps = MAX(left->steps, right->steps);
    uint64_t work = MAX(left->work, right->work);
    run.fuel = MIN(run.fuel, steps + MAX((uint64_t)EXTRA_STEPS, run.fuel / 1000));
    run.work = MIN(run.work, 2 * work + EXTRA_WORK);
    return run;
}

void probing_count(Probing *probing, const Probe *probe) {
    const Run *left = probe->in.left_run;
    const Run *right = probe->in.right_run;
    if (run_finished(left) && run_finished(right)) {
        if (right->by_adapter || !context_can_grow(left, right))
            probing->concluded++;
        return;
    }
    probing->undecided++;
    if (!probing->unfinished)
        probing->unfinished = probe;
    if (!probing->suspect && left->outcome == OUTCOME_ERROR)
        probing->suspect = probe;
}
