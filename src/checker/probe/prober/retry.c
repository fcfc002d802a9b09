#include "checker/probe/prober/retry.h"

#include "base/arith.h"

enum {
    WORK_PER_PROBE = 100000,
    SUSPECT_WORK_PER_PROBE = 1000000,
    MOST_SUSPECTS_IN_VAIN = 3,
    /* With this, the runs in vain together cost a third more than the first of them. */
    FUEL_DIVISOR = 4,
};

Retries retries_start(RunSettings full, uint64_t first_fuel) {
    return (Retries){.full = full, .first_fuel = first_fuel, .fuel = full.fuel};
}

void retries_allow(Retries *r, uint32_t probes) {
    r->work_left = (uint64_t)probes * WORK_PER_PROBE;
    r->suspect_work_left = (uint64_t)probes * SUSPECT_WORK_PER_PROBE;
}

static bool finishes(Delay *delay, uint64_t *work_left) {
    const Run *run = delay_finish(delay);
    *work_left -= MIN(*work_left, run->work);
    return run_finished(run);
}

static bool run_again(const Harness *harness, Probe *probe, RunSettings settings,
                      uint64_t *work_left) {
    Delay *left = harness_start(probe->elaborated, harness->left, settings);
    Delay *right = harness_start(probe->elaborated, harness->right, settings);
    if (!finishes(left, work_left) || !finishes(right, work_left))
        return false;
    validate_delays(&probe->in, left, right);
    return true;
}

static void retry_suspect(Retries *r, const Harness *harness, Probe *probe) {
    if (r->suspect_work_left == 0 || r->suspects_in_vain == MOST_SUSPECTS_IN_VAIN)
        return;
    if (!run_again(harness, probe, r->full, &r->suspect_work_left))
        r->suspects_in_vain++;
}

static void retry_other(Retries *r, const Harness *harness, Probe *probe) {
    if (r->work_left == 0 || r->fuel < r->first_fuel)
        return;
    RunSettings settings = r->full;
    settings.fuel = r->fuel;
    if (r->fuel < r->full.fuel)
        settings.work /= r->full.fuel / MAX(r->fuel, 1U);
    if (!run_again(harness, probe, settings, &r->work_left))
        r->fuel /= FUEL_DIVISOR;
}

void retry(Retries *r, const Harness *harness, Probe *probe) {
    if (!run_ran_out(probe->in.left_run) && !run_ran_out(probe->in.right_run))
        return;
    if (probe->in.left_run->outcome == OUTCOME_ERROR)
        retry_suspect(r, harness, probe);
    else
        retry_other(r, harness, probe);
}
