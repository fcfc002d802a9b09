/* What a campaign is to try, and whom it tells of what it finds. */
#pragma once

#include "fuzzer/campaign/lattice.h"
#include "fuzzer/laws/answer.h"

typedef struct {
    uint64_t index;
    LawTest test;
    uint32_t part;     /* tells apart those of one claim */
    const char *cause; /* may be NULL; only a guess until it is finished */
    bool finished;     /* shrunk and confirmed */
    bool masked; /* its claim has another fault, so only a campaign that keeps going finds it */
} Counterexample;

/* Is shown each counterexample as soon as it is found, which is its `first` showing, and again
 * whenever it has shrunk. It may yet fail to be confirmed. */
typedef struct {
    void (*show)(void *data, const Counterexample *draft, bool first);
    void *data;
} Watcher;

/* The causes that have been found, and at which claims. A claim is told only of those before it, so
 * the first claim with a cause reports it, whichever worker is ahead. */
typedef struct {
    void (*learn)(void *data, uint64_t index, const char *cause);
    Causes (*recall)(void *data, uint64_t before);
    void *data;
} SharedCauses;

typedef struct {
    TestSetup setup;
    Grammar grammar;
    uint64_t seed;
    const Lattice *lattice; /* if not NULL, claim n is its n-th point, and nothing is generated */
    const Verdict *loosest; /* of a lattice, for its new errors; may be NULL */
    bool keep_going;
    Watcher watcher; /* these two may be left zeroed */
    SharedCauses shared;
} Campaign;

typedef Vec(Counterexample) Counterexamples;

static inline bool campaign_is_on_grift(const Campaign *campaign) {
    return campaign->lattice && campaign->lattice->program.parsed.grift;
}
