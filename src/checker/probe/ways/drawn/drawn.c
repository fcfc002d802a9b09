/* Each round takes a guess of coverage's if there is one. If not, it varies a context that reached
 * something new, or begins afresh, and then grows that at random until nothing is left to use. */
#include "checker/probe/ways/drawn/drawn.h"

#include "base/arith.h"
#include "checker/probe/context/seals.h"
#include "checker/probe/generate/grow.h"

enum { MOST_ROUNDS_IN_VAIN = 200 };

typedef struct {
    Random random;
    Rounds rounds;
    const Probe *root;
} Drawer;

static void *start(Prober *prober) {
    way_allow(prober, probes_for_chains(prober));
    return heap_copy(&(Drawer){.random = {PROBE_SEED}}, sizeof(Drawer));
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
        wanted = type_from_program(failed->blame.wanted, prober->mentions.foreign);
    ArgumentBuilder builder = prober_builder(prober, chooser);
    return context_mutate(&builder, probe->context, wanted);
}

static Proposal propose(void *state, Prober *prober, const Probe *last) {
    Drawer *drawer = state;
    Chooser chooser = {.random = &drawer->random};
    if (!drawer->root)
        drawer->root = last;
    else if (probe_can_grow(last, LONGEST_CONTEXT) && prober_may_go_on(prober))
        return (Proposal){prober_grown(prober, last, &chooser, 0), prober_try};
    if (!next_round(&drawer->rounds, prober, MOST_ROUNDS_IN_VAIN))
        return (Proposal){0};
    /* A guess differs from what it was made from in one way only, so nothing else is drawn. */
    const Expr *guess = coverage_next_guess(&prober->coverage);
    if (guess)
        return (Proposal){guess, prober_try_to_end};
    if (prober->interesting.count > 0 && choose(&chooser, 2))
        return (Proposal){variation(prober, &chooser), prober_try};
    return (Proposal){prober_grown(prober, drawer->root, &chooser, 0), prober_try};
}

const Way WAY_DRAWN = {start, propose};
