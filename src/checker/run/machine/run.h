/* What a run is given, and what comes of it. */
#pragma once

#include "checker/run/casts/cast.h"

#define OUTCOMES(X)                                                                                \
    X(OUTCOME_VALUE, "value")                                                                      \
    X(OUTCOME_ERROR, "error")                                                                      \
    X(OUTCOME_DIVERGES, "diverges") /* proved: it came back to a state that it had been in */      \
    X(OUTCOME_FUEL, "fuel")                                                                        \
    X(OUTCOME_LIMIT, "limit")                                                                      \
    X(OUTCOME_REJECTED, "rejected") /* by another implementation, or by a semantics */             \
    X(OUTCOME_CRASH, "crash")       /* of another implementation */

#define X(constant, name) constant,
typedef enum { OUTCOMES(X) } Outcome;
#undef X

enum { OUTCOME_COUNT = COUNT_ROWS(OUTCOMES) };

extern const char *const OUTCOME_NAMES[OUTCOME_COUNT];

/* How a run ended. */
typedef struct {
    Outcome outcome;
    bool by_adapter; /* another implementation ran it, so it has no steps, Value or blame */
    uint64_t steps;
    uint64_t work;
    Value value;
    /* With `keeps_first_cell`: what the first reference that it made held at its end, whatever
     * the outcome. Otherwise, or if it made none, NO_VALUE. */
    Value first_cell;
    Blame blame;
    const char *
        detail; /* which limit it met, what was refused, or what the other implementation printed */
} Run;

/* Whether it returned or failed. */
static inline bool run_terminated(const Run *run) {
    return run->outcome == OUTCOME_VALUE || run->outcome == OUTCOME_ERROR;
}

/* Whether it is known what the program does. Any other outcome is "don't know". */
static inline bool run_finished(const Run *run) {
    return run_terminated(run) || run->outcome == OUTCOME_DIVERGES;
}

/* Whether it was stopped for its fuel or its work, so that a larger budget might let it finish. */
bool run_ran_out(const Run *run);

typedef struct {
    const Term *site;
    int64_t left, right;
} Comparison;

/* The first comparisons of numbers in a run, which tell the prober what to try. */
typedef struct {
    Comparison entries[32];
    uint32_t count;
} ComparisonLog;

enum { DEFAULT_FUEL = 1000000, DEFAULT_WORK = 200000000 };

typedef struct {
    const Semantics *semantics;
    uint64_t fuel;
    uint64_t work;         /* roughly in instructions; each step taken earns some more */
    ComparisonLog *log;    /* may be NULL */
    Measures *measures;    /* to be added to; may be NULL */
    bool keeps_first_cell; /* see Run */
} RunSettings;

/* A run's value, cut off at `limit` bytes; NULL unless it returned. */
const char *run_value_text(const Run *run, size_t limit);
