/* A way to find contexts: given what has been learnt, it proposes the next.
 *
 * To add one, give it a folder beside this file, define a Way, and list that in probe.c. */
#pragma once

#include "checker/probe/prober/prober.h"

typedef struct {
    const Expr *context; /* NULL when the way has no more */
    /* How it is run and recorded: prober_try, prober_try_to_end or prober_confirm, say. */
    const Probe *(*trial)(Prober *prober, const Expr *context);
} Proposal;

typedef struct {
    /* Sets the way's budget, and returns its state; NULL if it has nothing to offer. */
    void *(*start)(Prober *prober);
    /* `last` is what the last trial gave, which may be NULL; at first, the empty context's probe.
     * What all the earlier probes showed is in the prober. */
    Proposal (*propose)(void *state, Prober *prober, const Probe *last);
} Way;

/* Tries all that the way proposes. */
void way_follow(const Way *way, Prober *prober);

/* How many of the probes are for chains. The rest are for sequences. */
uint32_t probes_for_chains(const Prober *prober);

/* Lets a way go on until that many contexts have been tried in all. */
void way_allow(Prober *prober, uint32_t probes);

/* For a way that draws in rounds, and may keep drawing what has been tried. */
typedef struct {
    uint32_t probes; /* when the last round began */
    uint32_t in_vain;
} Rounds;

/* Begins a round. False if the budget is spent, or that many in a row had nothing new to try. */
bool next_round(Rounds *rounds, const Prober *prober, uint32_t most_in_vain);
