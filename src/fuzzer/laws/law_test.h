/* One instance of a law: what it is made from, its question and its answer. */
#pragma once

#include "adapter/run/run.h"
#include "fuzzer/laws/tally.h"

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
    bool exercised;  /* the answer is known, and did not hold for a trivial reason */
    bool moved_seal; /* a loosening moved a seal of `@A`, so graduality is not promised */
    bool opaque;     /* the results may hold functions */
} LawTest;

/* All that a claim is made from. */
typedef struct {
    Law law;
    const Expr *programs[2]; /* the second only if the law loosens */
    uint64_t seed;           /* for the law's own choices */
} Recipe;

/* The recipe's question, not yet answered. */
static inline LawTest test_from_recipe(const Recipe *recipe, const Grammar *grammar) {
    Ingredients from = {recipe->programs, {0}, grammar, &(Random){recipe->seed}};
    return (LawTest){.law = recipe->law, .question = law_question(recipe->law, &from)};
}

#define NOT_BELOW "the left does not fail, and the right does something else"
#define NOT_BISIMILAR "the two programs have different results"

/* An error on the left is below everything, so it tests only an equality. */
static inline bool is_telling(const LawTest *test, const Run *left, Truth answer) {
    return answer != TRUTH_UNKNOWN &&
           (test->question.asked == ASK_BISIMILAR || left->outcome != OUTCOME_ERROR);
}
