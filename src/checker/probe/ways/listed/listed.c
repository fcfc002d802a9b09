/* A context's cost is the sum of the choices that made it. Each round extends every context so far
 * in all the ways that bring it to the round's cost, and the next round's cost is one more. */
#include "checker/probe/ways/listed/listed.h"

#include "base/arith.h"

enum {
    LONGEST_LISTED_CONTEXT = 10,
    GREATEST_LISTED_COST = 12,
    ATTEMPTS_PER_PROBE = 20, /* a listed context may be a repeat, or ill typed */
};

typedef struct {
    const Probe *probe;
    uint32_t cost;
} Listed;

typedef struct {
    Vec(Listed) open;
    size_t shorter; /* the one that is being extended */
    Chooser chooser;
    uint32_t cost;
    uint64_t attempts;
} Listing;

static void *start(Prober *prober) {
    uint32_t chains = probes_for_chains(prober);
    way_allow(prober, MAX(chains / 4, MIN(chains, 20U)));
    return NEW(Listing);
}

/* Moves to the next choices, or else the next context, or else the next round. */
static bool advance(Listing *listing) {
    if (chooser_next(&listing->chooser, listing->cost - listing->open.items[listing->shorter].cost))
        return true;
    listing->chooser = (Chooser){0};
    if (++listing->shorter < listing->open.count)
        return true;
    listing->shorter = 0;
    return ++listing->cost <= GREATEST_LISTED_COST;
}

static Proposal propose(void *state, Prober *prober, const Probe *last) {
    Listing *listing = state;
    if (probe_can_grow(last, LONGEST_LISTED_CONTEXT))
        VEC_PUSH(&listing->open, (Listed){last, listing->cost});
    uint64_t most_attempts = (uint64_t)prober->most_probes * ATTEMPTS_PER_PROBE;
    while (prober_may_go_on(prober) && listing->attempts < most_attempts) {
        if (listing->attempts++ > 0 && !advance(listing))
            break;
        Listed shorter = listing->open.items[listing->shorter];
        const Expr *context = prober_grown(prober, shorter.probe, &listing->chooser, 0);
        /* An earlier round tried those that cost less. */
        if (shorter.cost + chooser_cost(&listing->chooser) == listing->cost)
            return (Proposal){context, prober_try};
    }
    return (Proposal){0};
}

const Way WAY_LISTED = {start, propose};
