#include "checker/probe/prober/harness.h"

#include "base/arith.h"
#include "checker/probe/context/context.h"
#include "trusted/elab/elab.h"

Harness harness_new(const Validation *empty, const Type *hole, Synchroniser *synchroniser) {
    Harness harness = {.left = cast_through_join(empty->left, hole, (Span){0}),
                       .right = cast_through_join(empty->right, hole, (Span){0})};
    if (!empty->synchronised)
        return harness;
    const Proof *proof = search_and_check(harness.left, harness.right, &(Mismatch){0});
    harness.synchronised = proof;
    if (proof)
        harness.synced = synchroniser((Judgment){proof, harness.left, harness.right});
    return harness;
}

Delay *harness_start(const Term *context, const Term *program, RunSettings settings) {
    return delay_in_context(context->parts[0], program, settings);
}

static bool has_room(const ComparisonLog *log) {
    return log && log->count < COUNT_OF(log->entries);
}

/* Taking turns is slow, so the runs do it only while they share a log that has room. */
static void run_both(Delay *left, Delay *right, const ComparisonLog *log) {
    uint64_t steps = 1;
    while (has_room(log) && delay_reaches(left, steps) && delay_reaches(right, steps))
        steps = saturating_add(MIN(delay_steps_known(left), delay_steps_known(right)), 1);
    delay_finish(left);
    delay_finish(right);
}

Validation harness_run(const Harness *harness, const Term *context, RunSettings settings) {
    Validation in = {.left = context_fill(context, harness->left),
                     .right = context_fill(context, harness->right)};
    Delay *left = harness_start(context, harness->left, settings);
    Delay *right = harness_start(context, harness->right, settings);
    run_both(left, right, settings.log);
    validate_delays(&in, left, right);
    return in;
}

void harness_run_synced(const Harness *harness, const Term *context, RunSettings settings,
                        Validation *in) {
    settings = settings_for_synced(settings);
    in->synchronised = true;
    in->synced =
        (Synced){context_fill(context, harness->synced.left),
                 context_fill(context, harness->synced.right), harness->synced.perturbations};
    validate_synced_delays(in, harness_start(context, harness->synced.left, settings),
                           harness_start(context, harness->synced.right, settings));
}
