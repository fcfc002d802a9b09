/* What shrinking a counterexample keeps track of, wherever its programs are run. */
#pragma once

#include "checker/shrink/shrink.h"
#include "fuzzer/laws/answer.h"

/* Is shown each smaller counterexample on the way. */
typedef struct {
    void (*show)(void *data, const LawTest *test);
    void *data;
} Onlooker;

typedef struct {
    TestSetup setup;
    Grammar grammar;
    Recipe recipe;
    LawTest best;
    Onlooker onlooker;
} Shrinker;

/* The recipe with those programs, and its seed moved on by `attempt`. Fails once a stop is asked
 * for. */
Recipe shrinker_recipe(const Shrinker *s, const Expr *const *programs, uint32_t attempt);

/* Whether an answered test breaks the same law, and no known cause explains it. A failure that
 * moves no seal is never exchanged for one that does. */
bool shrinker_fails_alike(const Shrinker *s, const LawTest *test);

void shrinker_improve(Shrinker *s, LawTest smaller);
