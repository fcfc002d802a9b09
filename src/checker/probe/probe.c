/* Two functions can be told apart only by using them, and there is no end of ways to. So the
 * probes are spent in three stages, each good at what the one before misses:
 *
 * 1. List the small contexts, since most differences show in one.
 * 2. Break each check of the precise types in turn, since that is where new errors are.
 * 3. Follow coverage's guesses, vary what reached something new, and draw the rest at random.
 *
 * Those contexts are chains, which use each thing once. Programs that go beyond the core language
 * get a fourth stage, of sequences, which show what state does (sequences.c). Last, arguments
 * are built on demand, which reaches lists and trees under `?` (demand.c), and a semantics that
 * converts values is given those (converted.c).
 *
 * A context grows one call at a time, from what the programs returned in a shorter one. Budgets
 * count work and not time, so the answer is the same on every machine. */
#include "checker/probe/probe.h"

#include "base/arith.h"
#include "checker/probe/prober/fault.h"
#include "checker/probe/prober/prober.h"
#include "checker/probe/ways/converted/converted.h"
#include "checker/probe/ways/demand/demand.h"
#include "checker/probe/ways/sequences/sequences.h"
#include "checker/probe/witness.h"

enum {
    LONGEST_LISTED_CONTEXT = 10,
    GREATEST_LISTED_COST = 12,
    DRAFTS_PER_PROBE = 20, /* a listed context may be a repeat, or ill typed */
    /* A probe may take this much more than the programs themselves, and a thousandth of the fuel.
     */
    EXTRA_STEPS = 1000,
    EXTRA_WORK = 200000,
    /* On average, a probe may cost this much and a share of what the empty one did. */
    WORK_PER_PROBE = 20000,
    MOST_WORK_PER_PROBE = 500000,
    /* Sequences are long, and M* and N* only test gradcheck itself, so not all run those too. */
    LOCKSTEP_WORK_PER_PROBE = 500,
};

typedef struct {
    const Probe *probe;
    uint32_t cost;
} Listed;

CheckOptions check_defaults(void) {
    return (CheckOptions){
        .run = {.semantics = &NATURAL, .fuel = DEFAULT_FUEL, .work = DEFAULT_WORK},
        .probes = DEFAULT_PROBES,
        .synchroniser = synchronise};
}

/* In rounds of rising cost, where a context's cost is the sum of the choices that made it. */
static void list_small_contexts(Prober *prober, const Probe *root, uint32_t probes) {
    Vec(Listed) open = {0};
    uint64_t drafts = (uint64_t)probes * DRAFTS_PER_PROBE;
    retries_allow(&prober->retries, prober->options.probes);
    VEC_PUSH(&open, (Listed){root, 0});
    for (uint32_t cost = 0; cost <= GREATEST_LISTED_COST; cost++) {
        for (size_t i = 0; i < open.count && prober_may_go_on(prober, probes); i++) {
            Listed shorter = open.items[i];
            Chooser chooser = {0};
            do {
                if (drafts-- == 0)
                    return;
                const Expr *context = prober_grown(prober, shorter.probe, &chooser, 0);
                if (shorter.cost + chooser_cost(&chooser) != cost)
                    continue; /* an earlier round tried it */
                const Probe *probe = prober_try(prober, context);
                if (probe_can_grow(probe, LONGEST_LISTED_CONTEXT))
                    VEC_PUSH(&open, (Listed){probe, cost});
            } while (prober_may_go_on(prober, probes) &&
                     chooser_next(&chooser, cost - shorter.cost));
        }
    }
}

/* Breaks each check that the precise types make of each argument, and no other check. */
static void break_each_check(Prober *prober, const Probe *root, uint32_t probes) {
    retries_allow(&prober->retries, prober->options.probes);
    const Probe *at = root;
    while (probe_can_grow(at, LONGEST_CONTEXT) && prober_may_go_on(prober, probes)) {
        for (uint32_t n = 1; prober_may_go_on(prober, probes); n++) {
            const Expr *context = prober_grown(prober, at, &(Chooser){0}, n);
            if (!context)
                break;
            prober_complete(prober, prober_try(prober, context), NULL, probes);
        }
        if (prober_may_go_on(prober, probes))
            at = prober_try(prober, prober_grown(prober, at, &(Chooser){0}, 0));
    }
}

/* A change to a context that reached something new, mostly a recent one. If a cast failed in it,
 * the change tends to give what that cast wanted. */
static const Expr *variation(const Prober *prober, Chooser *chooser) {
    uint32_t count = (uint32_t)prober->interesting.count;
    if (choose(chooser, 2))
        count = MIN(count, 2U);
    uint32_t back = choose(chooser, count);
    const Probe *probe = VEC_BACK(&prober->interesting, back);
    const Run *failed = probe->in.right_run;
    if (failed->outcome != OUTCOME_ERROR)
        failed = probe->in.left_run;
    const Type *wanted = DYN;
    if (failed->outcome == OUTCOME_ERROR && failed->blame.wanted)
        wanted = failed->blame.wanted;
    ArgumentBuilder builder = prober_builder(prober, chooser);
    return context_mutate(&builder, probe->context, wanted);
}

/* Stops early once it keeps drawing contexts that it has tried. */
static void draw_contexts(Prober *prober, const Probe *root, uint32_t probes) {
    enum { MOST_REPEATS = 200 };
    Random random = {PROBE_SEED};
    Chooser chooser = {.random = &random};
    retries_allow(&prober->retries, prober->options.probes);
    for (uint32_t repeats = 0; repeats < MOST_REPEATS && prober_may_go_on(prober, probes);) {
        uint32_t before = prober->probing.probes;
        const Expr *guess = coverage_next_guess(&prober->coverage);
        /* A guess differs from what it was made from in one way only, so nothing else is drawn. */
        if (guess)
            prober_complete(prober, prober_try(prober, guess), NULL, probes);
        else if (prober->interesting.count > 0 && choose(&chooser, 2))
            prober_complete(prober, prober_try(prober, variation(prober, &chooser)), &random,
                            probes);
        else
            prober_complete(prober, root, &random, probes);
        repeats++;
        if (prober->probing.probes > before)
            repeats = 0;
    }
}

RunSettings settings_near(RunSettings run, const Run *left, const Run *right) {
    uint64_t steps = MAX(left->steps, right->steps);
    uint64_t work = MAX(left->work, right->work);
    run.fuel = MIN(run.fuel, steps + MAX((uint64_t)EXTRA_STEPS, run.fuel / 1000));
    run.work = MIN(run.work, 2 * work + EXTRA_WORK);
    return run;
}

/* Programs with no cells differ in a sequence only by how they call a callback that has some. */
static uint32_t probes_for_chains(const Hints *hints, uint32_t probes) {
    if (!hints->beyond_core)
        return probes;
    if (hints_mention(hints, TYPE_REF) || hints_mention(hints, TYPE_ARRAY))
        return probes - probes / 3 * 2;
    return probes - probes / 4;
}

static void look_inside(Prober *prober) {
    uint32_t probes = prober->options.probes;
    prober->harness = harness_new(prober->empty, prober->hole, prober->options.synchroniser);
    uint64_t allowance =
        MIN(WORK_PER_PROBE + validation_work(prober->empty), (uint64_t)MOST_WORK_PER_PROBE);
    Probe root = {.context = context_empty(), .in = *prober->empty};
    RunSettings full = prober->options.run;
    prober->options.run = settings_near(full, prober->empty->left_run, prober->empty->right_run);
    prober->retries = retries_start(full, prober->options.run.fuel);
    prober->hints = hints_of(prober->empty->left, prober->empty->right);
    prober->work_left = probes * allowance;
    coverage_watch(&prober->coverage, prober->empty->left);
    coverage_watch(&prober->coverage, prober->empty->right);
    uint32_t chains = probes_for_chains(&prober->hints, probes);
    list_small_contexts(prober, &root, MAX(chains / 4, MIN(chains, 20U)));
    if (prober->goal == PROBE_PRECISION)
        break_each_check(prober, &root, chains / 2);
    draw_contexts(prober, &root, chains);
    if (prober->hints.beyond_core) {
        prober->lockstep_work_left = (uint64_t)probes * LOCKSTEP_WORK_PER_PROBE;
        draw_sequences(prober, probes);
        prober->lockstep_work_left = UINT64_MAX;
    }
    build_on_demand(prober);
    try_converted_values(prober, allowance);
    for (size_t i = 0; i < prober->behind_data.count; i++)
        new_errors_add(&prober->probing.new_errors, prober->behind_data.items[i]);
    shrink_findings(prober, allowance);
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

/* A program's type decides the casts of the caller around it: `x :: □` casts x to the type of the
 * elements. So a caller that gets through with A ⊔ B for its hole is run again with each program's
 * own type. Gives that probe if it shows or may hide a new error, and otherwise the first. */
static const Probe *or_as_written(const Prober *prober, const Probe *probe) {
    const Validation *empty = prober->empty;
    if (empty->left->type == empty->right->type || fails_only_on_the_left(&probe->in))
        return probe;
    const Term *left = context_with_program(probe->context, empty->left);
    const Term *right = context_with_program(probe->context, empty->right);
    if (!left || !right)
        return probe;
    Validation in = validate_runs(left, right, prober->options.run);
    bool unsettled = in.left_run->outcome == OUTCOME_ERROR && !run_finished(in.right_run);
    if (!fails_only_on_the_left(&in) && !unsettled && !may_hide_new_error(&in))
        return probe;
    return heap_copy(&(Probe){.context = probe->context, .in = in, .as_written = true},
                     sizeof(Probe));
}

/* Each is a whole program of the user's. So it has all the fuel, is not shrunk, and shows a new
 * error whatever the right returns. No other context can stand in for one that did not finish. */
static void try_written_callers(Prober *prober) {
    Probing *probing = &prober->probing;
    prober->harness = harness_new(prober->empty, prober->hole, prober->options.synchroniser);
    for (size_t i = 0; i < prober->options.callers.written.count; i++) {
        Parsed written = prober->options.callers.written.items[i];
        const Probe *probe = prober_run(prober, caller_context(written, prober->hole), NULL);
        if (!probing->disagreement && breaks_goal(&probe->in, prober->goal))
            probing->disagreement = probe;
        probe = or_as_written(prober, probe);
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
