/* A script (script.h) is extended by a few steps a probe. Steps after which both programs still
 * return are kept, and any others are taken back, so a script gets deep into the programs' state
 * without being lucky all at once. Once it is long or stuck, another is begun.
 *
 * No script spends steps on reading cells back. After each run the two stores are compared
 * directly, and a read is tried only where they differ. */
#include "checker/probe/ways/sequences/sequences.h"

#include "base/arith.h"
#include "checker/probe/context/loop.h"
#include "checker/probe/generate/script.h"

enum {
    MOST_STEPS_AT_ONCE = 4,
    MOST_EXTENSIONS = 10,
    MOST_SETBACKS = 4,    /* in a row */
    LARGEST_SCRIPT = 600, /* nodes */
    LARGEST_SAMPLE = 80,
    MOST_IDLE_SCRIPTS = 50, /* in a row, that gave nothing new to try */
    /* A loop shows a new error at any turn, but a witness only at its last few. So it takes many
     * more loops to look for a witness, which is in vain where the theorem rules one out. */
    LOOP_WORK_PER_PROBE = 4000,
    WITNESS_LOOP_WORK_PER_PROBE = 40000,
    /* A script that loops is extended only if the work that is left would run it this often. */
    FEWEST_RERUNS = 40,
};

static bool both_return(const Probe *probe) {
    return probe && probe->in.left_run->outcome == OUTCOME_VALUE &&
           probe->in.right_run->outcome == OUTCOME_VALUE;
}

/* Gives runs the fuel to take a script's steps again, on top of a probe's own. Returns the settings
 * to go back to. */
static RunSettings allow_for(Prober *prober, const Probe *script) {
    RunSettings usual = prober->options.run;
    prober->options.run =
        settings_near(prober->retries.full, script->in.left_run, script->in.right_run);
    return usual;
}

/* The steps of a script up to the one in which the left fails, which is its last term. */
static const Expr *up_to_failure(Prober *prober, const Expr *script) {
    Bindings before = context_bindings(script);
    const Expr *failing = VEC_POP(&before).value;
    while (before.count > 1 && !prober_left_survives(prober, before))
        failing = VEC_POP(&before).value;
    return sequence_of(before, failing);
}

static Bindings then_turns(const Expr *context, const Expr *step, int64_t turns) {
    Bindings bindings = context_bindings(context);
    VEC_PUSH(&bindings, (Binding){binder_unnamed(), loop_term((Loop){step, turns})});
    return bindings;
}

/* If a context ends with a loop in which the left fails, it is made to end with that very turn. */
static const Expr *up_to_failing_turn(Prober *prober, const Expr *context) {
    Loop loop = loop_of(context_last(context));
    if (loop.turns <= 1)
        return context;
    int64_t survived = 0;
    while (loop.turns - survived > 1) {
        int64_t middle = survived + (loop.turns - survived) / 2;
        if (prober_left_survives(prober, then_turns(context, loop.step, middle)))
            survived = middle;
        else
            loop.turns = middle;
    }
    return sequence_of(then_turns(context, loop.step, survived), loop.step);
}

/* Until there is a new error, probes are spent on using up the right's result where the left fails.
 * Any other cast that fails is looked at on the side, so that the search stays the same. */
static void pursue_new_error(Prober *prober, const Probe *script, Random *random, uint32_t probes) {
    if (!prober->probing.new_error) {
        const Expr *context = up_to_failure(prober, script->context);
        if (context_length(context) > 0)
            prober_complete(prober, prober_try(prober, context), random, probes);
    }
    if (!prober_wants_new_error(prober, script))
        return;
    uint64_t work_left = prober->work_left;
    const Expr *context = up_to_failing_turn(prober, up_to_failure(prober, script->context));
    const Probe *probe = prober_run(prober, context, NULL);
    if (probe)
        prober_list_new_error(prober, probe);
    prober->work_left = work_left;
}

static uint64_t work_of(const Probe *probe) {
    return probe->in.left_run->work + probe->in.right_run->work;
}

/* Each extension takes all the earlier steps again. */
static bool is_worth_extending(const Prober *prober, const Probe *probe) {
    return !script_has_loop(probe->context) ||
           work_of(probe) <= prober->loop_work_left / FEWEST_RERUNS;
}

/* Tries a script, and follows up what it shows. NULL unless it can be extended. */
static const Probe *try_script(Prober *prober, const Expr *context, Random *random,
                               uint32_t probes) {
    const Probe *probe = prober_try(prober, context);
    if (!probe || !prober_may_go_on(prober, probes))
        return NULL;
    if (script_has_loop(context))
        prober->loop_work_left -= MIN(prober->loop_work_left, work_of(probe));
    if (fails_only_on_the_left(&probe->in)) {
        RunSettings usual = allow_for(prober, probe);
        pursue_new_error(prober, probe, random, probes);
        prober->options.run = usual;
    }
    if (!both_return(probe))
        return NULL;
    Script script = script_after(context, &probe->in);
    const Expr *read = script_difference(&script);
    if (read)
        prober_try(prober, read);
    return probe;
}

static void keep_as_sample(Prober *prober, const Probe *probe) {
    if (prober->probing.samples.count >= MOST_SAMPLES + MOST_SAMPLES / 2 ||
        probe->context->size > LARGEST_SAMPLE)
        return;
    Script script = script_after(probe->context, &probe->in);
    const Expr *summary = script_summary(&script);
    if (summary)
        VEC_PUSH(&prober->probing.samples, summary);
}

static void extend(Prober *prober, const Probe *probe, Random *random, uint32_t probes) {
    Chooser chooser = {.random = random};
    uint32_t extensions = 1 + choose(&chooser, MOST_EXTENSIONS);
    uint32_t setbacks = 0;
    bool small_numbers = random_percent(random, 30);
    while (extensions > 0 && setbacks < MOST_SETBACKS && probe->context->size < LARGEST_SCRIPT &&
           is_worth_extending(prober, probe) && prober_may_go_on(prober, probes)) {
        Script script = script_to_extend(probe->context, &probe->in, &prober->hints);
        ArgumentBuilder builder = prober_builder(prober, &chooser);
        builder.script = &script;
        script.small_numbers = small_numbers;
        script.may_loop = prober->loop_work_left > 0;
        uint32_t steps = 1 + choose(&chooser, MOST_STEPS_AT_ONCE - setbacks);
        RunSettings usual = allow_for(prober, probe);
        const Probe *longer = try_script(prober, script_extend(&builder, steps), random, probes);
        prober->options.run = usual;
        if (!longer) {
            setbacks++;
            continue;
        }
        probe = longer;
        extensions--;
        setbacks = 0;
    }
    keep_as_sample(prober, probe);
}

/* A long script has many literals to guess at, so guesses get only a few probes between scripts.
 * Returns one that reached something new, or NULL. */
static const Probe *follow_guesses(Prober *prober, Random *random, uint32_t probes) {
    enum { MOST_GUESSES = 4 };
    for (int n = 0; n < MOST_GUESSES && prober_may_go_on(prober, probes); n++) {
        const Expr *guess = coverage_next_guess(&prober->coverage);
        if (!guess)
            break;
        if (script_has_loop(guess) && prober->loop_work_left == 0)
            continue;
        if (!context_is_script(guess)) {
            prober_complete(prober, prober_try(prober, guess), NULL, probes);
            continue;
        }
        size_t interesting = prober->interesting.count;
        const Probe *probe = try_script(prober, guess, random, probes);
        if (probe && prober->interesting.count > interesting)
            return probe;
    }
    return NULL;
}

/* Now and then, a script that reached something new is taken further. */
static const Probe *where_to_begin(const Prober *prober, const Probe *start, Random *random) {
    if (prober->interesting.count == 0 || !random_percent(random, 30))
        return start;
    const Probe *probe = prober->interesting.items[random_below(random, prober->interesting.count)];
    return context_is_script(probe->context) && both_return(probe) ? probe : start;
}

void draw_sequences(Prober *prober, uint32_t probes) {
    if (!prober_may_go_on(prober, probes))
        return;
    Random random = {PROBE_SEED};
    retries_allow(&prober->retries, prober->options.probes);
    uint64_t loop_work =
        prober->harness.synchronised ? LOOP_WORK_PER_PROBE : WITNESS_LOOP_WORK_PER_PROBE;
    prober->loop_work_left = probes * loop_work;
    coverage_forget(&prober->coverage); /* what a chain could not reach, a sequence may */
    prober->interesting.count = 0;
    const Probe *start = try_script(prober, script_start(), &random, probes);
    for (uint32_t idle = 0;
         start && idle < MOST_IDLE_SCRIPTS && prober_may_go_on(prober, probes);) {
        uint32_t before = prober->probing.probes;
        const Probe *from = follow_guesses(prober, &random, probes);
        if (!from)
            from = where_to_begin(prober, start, &random);
        extend(prober, from, &random, probes);
        idle++;
        if (prober->probing.probes > before)
            idle = 0;
    }
}
