/* Answering a law's questions, on the built-in machine or on somebody else's implementation. */
#pragma once

#include "adapter/run/run.h"
#include "fuzzer/campaign/tally.h"

typedef struct {
    CheckOptions options;
    const Adapter *adapter; /* NULL for the built-in machine */
    /* A bit for each Law. Another implementation's two runs of a loosening answer both `static` and
     * `graduality`, and these say which may be reported. */
    uint32_t laws;
    Causes known; /* of failures that are not to be reported */
} TestSetup;

typedef struct {
    Law law;
    Question question;
    /* The rest is the answer. */
    const char *failure; /* NULL unless the law is broken */
    Law broken_law;      /* `law`, or another that the same runs break */
    const Expr *context; /* in which it failed, if that is not the empty one */
    const Run *runs[2];  /* NULL if nothing had to run */
    const char *rendered[2];
    bool exercised; /* the answer is known, and did not hold for a trivial reason */
    bool opaque;    /* the results may hold functions */
} LawTest;

/* Answers them all, and counts what they exercise. An adapter runs them in batches. */
void run_law_tests(const TestSetup *setup, LawTest *tests, size_t count, Tally *tally);

/* Answers one again, with each program run alone. */
void rerun_alone(const TestSetup *setup, LawTest *test);

/* Whether an adapter's answer would mean anything: our own machine finishes both programs, without
 * a function in the result, and the adapter can write them. */
bool suits_adapter(const TestSetup *setup, LawTest *test);

/* Whether the adapter can write both programs, and writes them differently. */
bool sides_differ_for_adapter(const TestSetup *setup, LawTest *test);
