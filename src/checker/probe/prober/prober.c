#include "checker/probe/prober/prober.h"

#include "base/arith.h"
#include "base/fail.h"
#include "checker/probe/context/typed.h"
#include "checker/probe/generate/grow.h"
#include "checker/probe/prober/fault.h"

enum { WORK_PER_NODE = 25 };

bool breaks_goal(const Validation *validation, ProbeGoal goal) {
    switch (goal) {
    case PROBE_PRECISION: return validation_disagrees(validation);
    case PROBE_EQUALITY:
        return runs_bisimilar(validation->left_run, validation->right_run) == TRUTH_FALSE;
    case PROBE_LOCKSTEP: return validation->lockstep_as_written == TRUTH_FALSE;
    }
    UNREACHABLE();
}

bool fails_only_on_the_left(const Validation *validation) {
    return validation->left_run->outcome == OUTCOME_ERROR &&
           validation->right_run->outcome == OUTCOME_VALUE;
}

bool prober_left_survives(Prober *prober, Bindings bindings) {
    const Term *elaborated =
        context_elaborate(sequence_of(bindings, expr_const(UNIT, 0)), prober->hole);
    if (!elaborated)
        return false;
    const Run *run =
        delay_finish(harness_start(elaborated, prober->harness.left, prober->options.run));
    prober->work_left -= MIN(prober->work_left, run->work);
    return run->outcome != OUTCOME_ERROR;
}

static bool only_typed(const Prober *prober) {
    return prober->options.callers.kind == CALLERS_TYPED;
}

/* Whether a longer context that counts could use a function or a cell in the right's result. A
 * typed caller can use none that is under `?`. */
static bool leaves_more_to_use(const Prober *prober, const Probe *probe) {
    if (!value_is_usable(probe->in.right_run->value))
        return false;
    return !only_typed(prober) ||
           typed_caller_result(probe->context, prober->empty->left->type)->higher_order;
}

/* If the right's result holds a function or a cell, the error may only have come earlier than its
 * own. A sequence can drop such a result, so there the left must fail in the last chain. */
bool prober_shows_new_error(Prober *prober, const Probe *probe) {
    if (!fails_only_on_the_left(&probe->in) || leaves_more_to_use(prober, probe) ||
        context_length(probe->context) < 1)
        return false;
    if (only_typed(prober) && context_failed_by_itself(probe))
        return false;
    Bindings bindings = context_before_chain(probe->context);
    return bindings.count == 0 || prober_left_survives(prober, bindings);
}

uint64_t plain_work(const Validation *validation) {
    return validation->left_run->work + validation->right_run->work;
}

static uint64_t synced_work(const Validation *validation) {
    if (!validation->synchronised)
        return 0;
    return validation->left_synced_run->work + validation->right_synced_run->work;
}

uint64_t validation_work(const Validation *validation) {
    uint64_t nodes = (uint64_t)validation->left->size + validation->right->size;
    return plain_work(validation) + synced_work(validation) + WORK_PER_NODE * nodes;
}

static void run_in_lockstep(Prober *prober, Probe *probe) {
    if (!prober->harness.synchronised || prober->lockstep_work_left == 0)
        return;
    harness_run_synced(&prober->harness, probe->elaborated, prober->options.run, &probe->in);
    prober->lockstep_work_left -= MIN(prober->lockstep_work_left, synced_work(&probe->in));
}

/* A violation accuses gradcheck or a semantics, so it must show in the two closed programs
 * themselves, with a derivation of their own. */
static void confirm_violation(const Prober *prober, Validation *in) {
    if (prober->empty->proof && validation_disagrees(in))
        *in = validate(in->left, in->right, prober->options.run, prober->options.synchroniser);
}

Probe *prober_run(Prober *prober, const Expr *context, ComparisonLog *log) {
    if (only_typed(prober) && !typed_caller_result(context, prober->empty->left->type))
        return NULL;
    const Term *elaborated = context_elaborate(context, prober->hole);
    if (!elaborated)
        return NULL;
    RunSettings settings = prober->options.run;
    settings.log = log;
    Probe probe = {.context = context,
                   .in = harness_run(&prober->harness, elaborated, settings),
                   .elaborated = elaborated};
    run_in_lockstep(prober, &probe);
    confirm_violation(prober, &probe.in);
    prober->work_left -= MIN(prober->work_left, validation_work(&probe.in));
    return heap_copy(&probe, sizeof probe);
}

NewError prober_new_error(const Prober *prober, const Probe *probe) {
    return (NewError){probe, fault_of(probe, prober->empty->left->type)};
}

bool prober_wants_new_error(const Prober *prober, const Probe *probe) {
    if (!prober->options.lists_new_errors || !fails_only_on_the_left(&probe->in))
        return false;
    const NewError *same = new_errors_find(&prober->probing.new_errors, probe);
    if (!same)
        return true;
    return same->fault == FAULT_CALLER && span_is_written(probe->in.left_run->blame.site->span) &&
           prober_new_error(prober, probe).fault == FAULT_PROGRAM;
}

static void observe_data(Prober *prober, const Probe *probe) {
    if (context_length(probe->context) < 1 || new_errors_find(&prober->behind_data, probe))
        return;
    const Expr *context = context_observing(probe->context, probe->in.right_run->value);
    Probe *longer = context ? prober_run(prober, context, NULL) : NULL;
    if (!longer)
        return;
    retry(&prober->retries, &prober->harness, longer);
    if (prober_shows_new_error(prober, longer))
        new_errors_add(&prober->behind_data, prober_new_error(prober, longer));
}

void prober_list_new_error(Prober *prober, const Probe *probe) {
    if (!prober_wants_new_error(prober, probe))
        return;
    uint64_t work_left = prober->work_left;
    uint64_t lockstep_work_left = prober->lockstep_work_left;
    prober->lockstep_work_left = 0; /* a new error is about M and N alone */
    if (prober_shows_new_error(prober, probe))
        new_errors_add(&prober->probing.new_errors, prober_new_error(prober, probe));
    else
        observe_data(prober, probe);
    prober->lockstep_work_left = lockstep_work_left;
    prober->work_left = work_left;
}

static void record(Prober *prober, const Probe *probe, const ComparisonLog *log) {
    Probing *probing = &prober->probing;
    const Validation *validation = &probe->in;
    probing->probes++;
    probing_count(probing, probe);
    if (breaks_goal(validation, prober->goal))
        probing->disagreement = probe;
    if (prober->goal == PROBE_PRECISION && !probing->new_error &&
        prober_shows_new_error(prober, probe))
        probing->new_error = probe;
    prober_list_new_error(prober, probe);
    bool fresh = coverage_add_comparisons(&prober->coverage, probe->context, log);
    if (coverage_add_failures(&prober->coverage, probe->context, validation->left_run,
                              validation->right_run))
        fresh = true;
    bool completes = validation->right_run->outcome == OUTCOME_VALUE &&
                     !value_is_higher_order(validation->right_run->value);
    if (completes && probing->samples.count == 0)
        fresh = true;
    if (fresh && completes)
        coverage_guess_breaks(&prober->coverage, probe->context);
    if (fresh)
        VEC_PUSH(&prober->interesting, probe);
    if (completes && prober->options.run.semantics->converts)
        VEC_PUSH(&prober->completed, probe->context);
    size_t room = fresh ? MOST_SAMPLES : MOST_SAMPLES / 2;
    if (completes && probing->samples.count < room)
        VEC_PUSH(&probing->samples, probe->context);
}

bool prober_may_go_on(const Prober *prober) {
    enum { FEWEST_PROBES = 4 };
    return !prober->probing.disagreement && prober->probing.probes < prober->most_probes &&
           (prober->work_left > 0 || prober->probing.probes < FEWEST_PROBES);
}

static bool can_unseal(const Probe *probe) {
    const Run *right = probe->in.right_run;
    return context_seals(probe->context) > 0 && right->outcome == OUTCOME_VALUE &&
           run_terminated(probe->in.left_run) && value_is_higher_order(right->value);
}

bool probe_can_grow(const Probe *probe, int longest) {
    return probe && context_length(probe->context) < longest &&
           (context_can_grow(probe->in.left_run, probe->in.right_run) || can_unseal(probe));
}

const Probe *prober_try(Prober *prober, const Expr *context) {
    uint64_t hash = expr_hash(context);
    if (set_has(&prober->tried, hash, 0))
        return NULL;
    ComparisonLog log = {.count = 0};
    Probe *probe = prober_run(prober, context, &log);
    if (probe) {
        retry(&prober->retries, &prober->harness, probe);
        record(prober, probe, &log);
    }
    if (!probe_can_grow(probe, LONGEST_CONTEXT))
        set_add(&prober->tried, hash, 0);
    return probe;
}

const Probe *prober_confirm(Prober *prober, const Expr *context) {
    const Probe *probe = prober_run(prober, context, NULL);
    if (!probe)
        return NULL;
    if (!breaks_goal(&probe->in, prober->goal) && !prober_shows_new_error(prober, probe)) {
        prober_list_new_error(prober, probe);
        return NULL;
    }
    uint32_t probes = prober->probing.probes;
    prober_try(prober, context);
    prober->probing.probes = probes;
    return probe;
}

ArgumentBuilder prober_builder(const Prober *prober, Chooser *chooser) {
    return (ArgumentBuilder){.chooser = chooser,
                             .mentions = &prober->mentions,
                             .annotates = prober->options.run.semantics != &NATURAL};
}

const Expr *prober_grown(const Prober *prober, const Probe *probe, Chooser *chooser,
                         uint32_t breaks) {
    ArgumentBuilder builder = prober_builder(prober, chooser);
    builder.breaks = breaks;
    const Type *type = prober->hole;
    if (probe->context->kind != EXPR_VAR)
        type = context_last_type(probe->context, probe->in.right);
    if (only_typed(prober))
        type = typed_caller_result(probe->context, prober->empty->left->type);
    return context_grow(&builder, probe->context, type, probe->in.left_run, probe->in.right_run);
}

const Probe *prober_complete(Prober *prober, const Probe *probe, Random *random) {
    while (probe_can_grow(probe, LONGEST_CONTEXT) && prober_may_go_on(prober))
        probe = prober_try(prober, prober_grown(prober, probe, &(Chooser){.random = random}, 0));
    return probe;
}

const Probe *prober_try_to_end(Prober *prober, const Expr *context) {
    return prober_complete(prober, prober_try(prober, context), NULL);
}
