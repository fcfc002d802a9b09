#include "checker/probe/prober/validate.h"

#include "base/arith.h"

RunSettings settings_for_synced(RunSettings settings) {
    return (RunSettings){.semantics = settings.semantics,
                         .fuel = saturating_add(settings.fuel, settings.fuel),
                         .work = saturating_add(settings.work, settings.work),
                         .keeps_first_cell = settings.keeps_first_cell};
}

Validation validate_runs(const Term *left, const Term *right, RunSettings settings) {
    Validation v = {.left = left, .right = right};
    validate_delays(&v, delay_new(left, settings), delay_new(right, settings));
    return v;
}

void validate_delays(Validation *v, Delay *left, Delay *right) {
    v->lockstep_as_written = lockstep(left, right);
    v->below = below(left, right);
    v->left_run = delay_finish(left);
    v->right_run = delay_finish(right);
}

void validate_synced_delays(Validation *v, Delay *m, Delay *n) {
    v->left_synced_run = delay_finish(m);
    v->right_synced_run = delay_finish(n);
    v->lockstep = lockstep(m, n);
    v->left_bisimilar = runs_bisimilar(v->left_run, v->left_synced_run);
    v->right_bisimilar = runs_bisimilar(v->right_synced_run, v->right_run);
}

Validation validate(const Term *left, const Term *right, RunSettings settings,
                    Synchroniser *synchroniser) {
    Mismatch mismatch = {0};
    const Proof *proof = search_and_check(left, right, &mismatch);
    bool synchronised = proof && settings.semantics == &NATURAL;
    /* M* and N* come from the derivation alone, before anything runs. */
    Synced synced = synchronised ? synchroniser((Judgment){proof, left, right}) : (Synced){0};
    Validation v = validate_runs(left, right, settings);
    v.proof = proof;
    v.mismatch = mismatch;
    v.synchronised = synchronised;
    v.synced = synced;
    if (synchronised) {
        settings = settings_for_synced(settings);
        validate_synced_delays(&v, delay_new(synced.left, settings),
                               delay_new(synced.right, settings));
    }
    return v;
}

bool validation_disagrees(const Validation *v) {
    return v->below == TRUTH_FALSE ||
           (v->synchronised && (v->lockstep == TRUTH_FALSE || v->left_bisimilar == TRUTH_FALSE ||
                                v->right_bisimilar == TRUTH_FALSE));
}
