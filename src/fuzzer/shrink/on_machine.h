/* From a claim that breaks a law to a small one that breaks it too. */
#pragma once

#include "checker/shrink/shrink.h"
#include "fuzzer/laws/law_test.h"

/* All that a claim is made from. */
typedef struct {
    Law law;
    const Expr *programs[MOST_SHRUNK_TOGETHER]; /* the second only if the law loosens */
    uint64_t seed;                              /* for the law's own choices */
} Recipe;

/* The recipe's question, not yet answered. */
LawTest test_from_recipe(const Recipe *recipe, const Grammar *grammar);

/* Is shown each smaller counterexample on the way. */
typedef struct {
    void (*show)(void *data, const LawTest *test);
    void *data;
} Onlooker;

/* Fails once system/interrupt.h has recorded a signal. */
void stop_if_interrupted(void);

/* Shrinks the recipe's programs, and asks the law's question again of each, so that the result is
 * still an instance of it. An adapter's answer is confirmed by running the two programs alone.
 * Fails once system/interrupt.h has recorded a signal. */
LawTest shrink_test(const TestSetup *setup, const Grammar *grammar, Recipe recipe, LawTest failed,
                    Onlooker onlooker);
