/* Two functions can be told apart only by using them, and there is no end of ways to. So the
 * probes are spent on several ways to find a context (ways/way.h), each good at what those before
 * it miss. The first three make chains, which use each thing once. Sequences show what state does,
 * and arguments that are built on demand reach lists and trees under `?`.
 *
 * A context grows one call at a time, from what the programs returned in a shorter one. Budgets
 * count work and not time, so the answer is the same on every machine. */
#include "checker/probe/probe.h"

#include "base/arith.h"
#include "checker/probe/prober/fault.h"
#include "checker/probe/ways/broken/broken.h"
#include "checker/probe/ways/converted/converted.h"
#include "checker/probe/ways/demand/demand.h"
#include "checker/probe/ways/drawn/drawn.h"
#include "checker/probe/ways/listed/listed.h"
#include "checker/probe/ways/sequences/sequences.h"
#include "checker/probe/witness.h"

/* On average, a probe may cost this much and a share of what the empty one did. */
enum { WORK_PER_PROBE = 20000, MOST_WORK_PER_PROBE = 500000 };

static const Way *const WAYS[] = {&WAY_LISTED,    &WAY_BROKEN, &WAY_DRAWN,
                                  &WAY_SEQUENCES, &WAY_DEMAND, &WAY_CONVERTED};

static void look_inside(Prober *prober) {
    prober->harness = harness_new(prober->empty, prober->hole, prober->options.synchroniser);
    prober->allowance =
        MIN(WORK_PER_PROBE + validation_work(prober->empty), (uint64_t)MOST_WORK_PER_PROBE);
    RunSettings full = prober->options.run;
    prober->options.run = settings_near(full, prober->empty->left_run, prober->empty->right_run);
    prober->retries = retries_start(full, prober->options.run.fuel);
    prober->mentions = mentions_of(prober->empty->left, prober->empty->right);
    prober->work_left = prober->options.probes * prober->allowance;
    coverage_watch(&prober->coverage, prober->empty->left);
    coverage_watch(&prober->coverage, prober->empty->right);
    for (size_t i = 0; i < COUNT_OF(WAYS); i++)
        way_follow(WAYS[i], prober);
    for (size_t i = 0; i < prober->behind_data.count; i++)
        new_errors_add(&prober->probing.new_errors, prober->behind_data.items[i]);
    shrink_findings(prober);
}

static void add_new_error(Prober *prober, const Probe *probe) {
    if (!prober->probing.new_error)
        prober->probing.new_error = probe;
    new_errors_add(&prober->probing.new_errors, prober_new_error(prober, probe));
}

/* The left did not finish, and the right returned or may yet. */
static bool may_hide_new_error(const Validation *in) {
    return !run_finished(in->left_run) &&
           (in->right_run->outcome == OUTCOME_VALUE || !run_finished(in->right_run));
}

/* The caller with each program's own type for its hole. NULL if it is then ill typed. */
static const Probe *as_written(const Prober *prober, const Expr *caller) {
    const Term *left = context_with_program(caller, prober->empty->left);
    const Term *right = context_with_program(caller, prober->empty->right);
    if (!left || !right)
        return NULL;
    Validation in = validate_runs(left, right, prober->options.run);
    return heap_copy(&(Probe){.context = caller, .in = in, .as_written = true}, sizeof(Probe));
}

/* A program's type decides the casts of the caller around it: `x :: □` casts x to the type of the
 * elements. So a caller that gets through with A ⊔ B for its hole is run again with each program's
 * own type. Gives that probe if it shows or may hide a new error, and otherwise the first.
 *
 * The type also decides what `@A` seals, so of a caller with that, only the second run counts. */
static const Probe *or_as_written(const Prober *prober, const Probe *probe) {
    bool implicit = caller_seals_implicitly(probe->context);
    if (prober->empty->left->type == prober->empty->right->type ||
        (!implicit && fails_only_on_the_left(&probe->in)))
        return probe;
    const Probe *written = as_written(prober, probe->context);
    if (!written)
        return probe;
    const Validation *in = &written->in;
    bool unsettled = in->left_run->outcome == OUTCOME_ERROR && !run_finished(in->right_run);
    if (implicit || fails_only_on_the_left(in) || unsettled || may_hide_new_error(in))
        return written;
    return probe;
}

/* `probe` is a caller in which the programs agree when its hole has the type A ⊔ B. */
static void note_moved_seal(Probing *probing, const Probe *probe) {
    if (!probe->as_written || !caller_seals_implicitly(probe->context))
        return;
    if (!probing->moved_seal && probe->in.below == TRUTH_FALSE)
        probing->moved_seal = probe;
    if (!probing->suspect && !run_finished(probe->in.right_run))
        probing->suspect = probe;
}

/* Each is a whole program of the user's. So it has all the fuel, is not shrunk, and shows a new
 * error whatever the right returns. No other context can stand in for one that did not finish. */
static void try_written_callers(Prober *prober) {
    Probing *probing = &prober->probing;
    prober->harness = harness_new(prober->empty, prober->hole, prober->options.synchroniser);
    for (size_t i = 0; i < prober->options.callers.written.count; i++) {
        Parsed written = prober->options.callers.written.items[i];
        const Probe *probe = prober_run(prober, caller_context(written, prober->hole), NULL);
        bool disagrees = breaks_goal(&probe->in, prober->goal);
        if (!probing->disagreement && disagrees)
            probing->disagreement = probe;
        probe = or_as_written(prober, probe);
        if (!disagrees)
            note_moved_seal(probing, probe);
        probing->probes++;
        probing_count(probing, probe);
        if (fails_only_on_the_left(&probe->in))
            add_new_error(prober, probe);
        if (!probing->suspect && may_hide_new_error(&probe->in))
            probing->suspect = probe;
    }
}

static Probing probe_callers(const Validation *empty, CheckOptions options, ProbeGoal goal) {
    Prober prober = {.empty = empty, .options = options, .goal = goal};
    prober.lockstep_work_left = UINT64_MAX;
    prober.hole = type_join(empty->left->type, empty->right->type);
    const Probe *here = heap_copy(&(Probe){.in = *empty}, sizeof(Probe));
    probing_count(&prober.probing, here);
    if (breaks_goal(empty, goal)) {
        prober.probing.disagreement = here;
    } else if (goal == PROBE_PRECISION && fails_only_on_the_left(empty)) {
        add_new_error(&prober, here);
    } else if (options.whole_program) {
        prober.probing.concluded = prober.probing.undecided == 0;
    } else if (options.callers.kind != CALLERS_WRITTEN && options.probes > 0 &&
               context_can_grow(empty->left_run, empty->right_run)) {
        look_inside(&prober);
        prober.probing.no_caller = options.callers.kind == CALLERS_TYPED &&
                                   prober.probing.probes == 0 && empty->left->type->higher_order;
    }
    if (options.callers.kind == CALLERS_WRITTEN)
        try_written_callers(&prober);
    return prober.probing;
}

/* M ≲ N is about every context, whoever the callers are. So where no theorem rules out a
 * disagreement, one is also looked for among all contexts. */
Probing probe(const Validation *empty, CheckOptions options, ProbeGoal goal) {
    Probing probing = probe_callers(empty, options, goal);
    if (options.callers.kind == CALLERS_ANY || empty->synchronised || probing.disagreement)
        return probing;
    options.callers = (Callers){.kind = CALLERS_ANY};
    options.lists_new_errors = false;
    Probing among_all = probe_callers(empty, options, goal);
    probing.disagreement = among_all.disagreement;
    probing.probes += among_all.probes;
    return probing;
}
