/* A script (script.h) is extended by a few steps a probe. Steps after which both programs still
 * return are kept, and any others are taken back, so a script gets deep into the programs' state
 * without being lucky all at once. Once it is long or stuck, another is begun.
 *
 * No script spends steps on reading cells back. After each run the two stores are compared
 * directly, and a read is tried only where they differ. */
#include "checker/probe/ways/sequences/sequences.h"

#include "base/arith.h"
#include "checker/probe/context/loop.h"
#include "checker/probe/ways/sequences/results.h"
#include "checker/probe/ways/sequences/steps.h"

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
    /* A long script has many literals to guess at, so guesses get only a few probes between
       scripts. */
    MOST_GUESSES = 4,
    /* Sequences are long, and M* and N* only test gradcheck itself, so not all run those too. */
    LOCKSTEP_WORK_PER_PROBE = 500,
};

typedef struct {
    Prober *prober;
    Random random;
    RunSettings usual;
    uint64_t loop_work_left; /* for scripts that repeat a step many times */
    const Probe *shortest;   /* the script that only names the hole */
    /* A round takes a few guesses, and then extends one script. */
    Rounds rounds;
    uint32_t guesses_left;
    size_t interesting;  /* how many probes were, before the last guess */
    const Probe *script; /* NULL while guesses are taken */
    uint32_t extensions_left, setbacks;
    bool small_numbers;
    enum {
        PROPOSED_NOTHING,
        PROPOSED_SHORTEST,
        PROPOSED_CHAIN,
        PROPOSED_GUESS,
        PROPOSED_STEPS
    } proposed;
} Sequencer;

static bool both_return(const Probe *probe) {
    return probe && probe->in.left_run->outcome == OUTCOME_VALUE &&
           probe->in.right_run->outcome == OUTCOME_VALUE;
}

/* Gives runs the fuel to take a script's steps again, on top of a probe's own. */
static void allow_for(Prober *prober, const Probe *script) {
    prober->options.run =
        settings_near(prober->retries.full, script->in.left_run, script->in.right_run);
}

/* The steps of a script up to the one in which the left fails, which is its last term. */
static const Expr *up_to_failure(Prober *prober, const Expr *script) {
    Bindings before = context_bindings(script);
    Binding failing = VEC_POP(&before);
    while (before.count > 1 && !prober_left_survives(prober, before))
        failing = VEC_POP(&before);
    return context_ending_with_step(before, failing);
}

static Bindings then_turns(const Expr *context, const Expr *step, int64_t turns) {
    Bindings bindings = context_bindings(context);
    VEC_PUSH(&bindings, (Binding){binder_unnamed(), loop_term((Loop){step, turns}), false});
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
    return context_ending(then_turns(context, loop.step, survived), loop.step);
}

/* Until there is a new error, probes are spent on using up the right's result where the left fails.
 * Any other cast that fails is looked at on the side, so that the search stays the same. */
static void pursue_new_error(Prober *prober, const Probe *script, Random *random) {
    if (!prober->probing.new_error) {
        const Expr *context = up_to_failure(prober, script->context);
        if (context_length(context) > 0)
            prober_complete(prober, prober_try(prober, context), random);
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

static void keep_as_sample(Prober *prober, const Probe *probe) {
    if (prober->probing.samples.count >= MOST_SAMPLES + MOST_SAMPLES / 2 ||
        probe->context->size > LARGEST_SAMPLE)
        return;
    Script script = script_after(probe->context, &probe->in);
    const Expr *summary = script_summary(&script);
    if (summary)
        VEC_PUSH(&prober->probing.samples, summary);
}

/* Now and then, a script that reached something new is taken further. */
static const Probe *where_to_begin(const Prober *prober, const Probe *start, Random *random) {
    if (prober->interesting.count == 0 || !random_percent(random, 30))
        return start;
    const Probe *probe = prober->interesting.items[random_below(random, prober->interesting.count)];
    return context_is_script(probe->context) && both_return(probe) ? probe : start;
}

/* Follows up what a script showed. Returns it if it can be extended, and otherwise NULL. */
static const Probe *follow_up(Sequencer *s, const Probe *probe) {
    Prober *prober = s->prober;
    if (!probe || !prober_may_go_on(prober))
        return NULL;
    if (script_has_loop(probe->context))
        s->loop_work_left -= MIN(s->loop_work_left, plain_work(&probe->in));
    if (fails_only_on_the_left(&probe->in)) {
        allow_for(prober, probe);
        pursue_new_error(prober, probe, &s->random);
    }
    if (!both_return(probe))
        return NULL;
    Script script = script_after(probe->context, &probe->in);
    const Expr *read = script_difference(&script);
    if (read && script.seals > 0)
        prober_try_to_end(prober, read); /* what it reads may have to be unsealed */
    else if (read)
        prober_try(prober, read);
    return probe;
}

static void begin_script(Sequencer *s, const Probe *from) {
    s->script = from;
    s->extensions_left = 1 + random_below(&s->random, MOST_EXTENSIONS);
    s->setbacks = 0;
    s->small_numbers = random_percent(&s->random, 30);
}

/* Each extension takes all the earlier steps again. */
static bool is_worth_extending(const Sequencer *s) {
    const Expr *context = s->script->context;
    if (s->extensions_left == 0 || s->setbacks == MOST_SETBACKS || context->size >= LARGEST_SCRIPT)
        return false;
    return !script_has_loop(context) ||
           plain_work(&s->script->in) <= s->loop_work_left / FEWEST_RERUNS;
}

static Proposal more_steps(Sequencer *s) {
    Script script = script_to_extend(s->script->context, &s->script->in, &s->prober->mentions);
    script.small_numbers = s->small_numbers;
    script.may_loop = s->loop_work_left > 0;
    Chooser chooser = {.random = &s->random};
    ArgumentBuilder builder = prober_builder(s->prober, &chooser);
    builder_resume(&builder, s->script->context);
    builder.script = &script;
    builder.with_effects = script_callback;
    uint32_t steps = 1 + choose(&chooser, MOST_STEPS_AT_ONCE - s->setbacks);
    allow_for(s->prober, s->script);
    s->proposed = PROPOSED_STEPS;
    return (Proposal){script_extend(&builder, steps), prober_try};
}

static Proposal next_guess(Sequencer *s) {
    while (s->guesses_left > 0 && prober_may_go_on(s->prober)) {
        s->guesses_left--;
        const Expr *guess = coverage_next_guess(&s->prober->coverage);
        if (!guess)
            break;
        if (script_has_loop(guess) && s->loop_work_left == 0)
            continue;
        if (!context_is_script(guess)) {
            s->proposed = PROPOSED_CHAIN;
            return (Proposal){guess, prober_try_to_end};
        }
        s->proposed = PROPOSED_GUESS;
        s->interesting = s->prober->interesting.count;
        return (Proposal){guess, prober_try};
    }
    return (Proposal){0};
}

/* No context once the round is over. */
static Proposal next_in_round(Sequencer *s) {
    if (!s->script) {
        Proposal guess = next_guess(s);
        if (guess.context)
            return guess;
        begin_script(s, where_to_begin(s->prober, s->shortest, &s->random));
    }
    if (is_worth_extending(s) && prober_may_go_on(s->prober))
        return more_steps(s);
    keep_as_sample(s->prober, s->script);
    return (Proposal){0};
}

static bool begin_round(Sequencer *s) {
    s->script = NULL;
    s->guesses_left = MOST_GUESSES;
    return next_round(&s->rounds, s->prober, MOST_IDLE_SCRIPTS);
}

/* Steps that went well are kept, and a guess that reached something new is taken further. */
static void learn(Sequencer *s, const Probe *last) {
    const Probe *probe = follow_up(s, last);
    s->prober->options.run = s->usual;
    if (s->proposed == PROPOSED_SHORTEST) {
        s->shortest = probe;
    } else if (s->proposed == PROPOSED_GUESS) {
        if (probe && s->prober->interesting.count > s->interesting)
            begin_script(s, probe);
    } else if (probe) {
        s->script = probe;
        s->extensions_left--;
        s->setbacks = 0;
    } else {
        s->setbacks++;
    }
}

static void *start(Prober *prober) {
    uint32_t probes = prober->options.probes;
    prober->most_probes = probes;
    if (!prober->mentions.beyond_core || !prober_may_go_on(prober))
        return NULL;
    way_allow(prober, probes);
    prober->lockstep_work_left = (uint64_t)probes * LOCKSTEP_WORK_PER_PROBE;
    coverage_forget(&prober->coverage); /* what a chain could not reach, a sequence may */
    prober->interesting.count = 0;
    uint64_t loop_work =
        prober->harness.synchronised ? LOOP_WORK_PER_PROBE : WITNESS_LOOP_WORK_PER_PROBE;
    Sequencer s = {.prober = prober,
                   .random = {PROBE_SEED},
                   .usual = prober->options.run,
                   .loop_work_left = probes * loop_work};
    return heap_copy(&s, sizeof s);
}

static Proposal propose(void *state, Prober *prober, const Probe *last) {
    (void)prober;
    Sequencer *s = state;
    if (s->proposed == PROPOSED_NOTHING) {
        s->proposed = PROPOSED_SHORTEST;
        return (Proposal){script_start(), prober_try};
    }
    if (s->proposed != PROPOSED_CHAIN)
        learn(s, last);
    if (s->proposed == PROPOSED_SHORTEST && (!s->shortest || !begin_round(s)))
        return (Proposal){0};
    Proposal next = next_in_round(s);
    while (!next.context && begin_round(s))
        next = next_in_round(s);
    return next;
}

const Way WAY_SEQUENCES = {start, propose};
