/* A reduction problem: some terms, sources of smaller candidates, and a test of whether a candidate
 * is still interesting. All shrinking is one of these. */
#pragma once

#include "trusted/read/expr.h"

enum { MOST_SHRUNK_TOGETHER = 2 };

/* It is shown terms that may be ill typed or not closed. */
typedef bool Property(void *data, const Expr *const *terms);

typedef struct Reduction Reduction;
struct Reduction {
    const Expr **terms; /* the smallest so far; they differ only in their annotations */
    size_t count;
    Property *interesting;
    void *data;
    uint32_t tries; /* how many more times `interesting` may be asked */
    /* For a test that is cheaper in batches; otherwise NULL. `interesting` then only collects, and
     * this is called after each source. It says whether it replaced the terms. */
    bool (*test_collected)(Reduction *reduction);
};

/* Takes the candidate if it is lighter than the terms and interesting, and says whether it did. */
bool reduction_offer(Reduction *reduction, const Expr *const *candidate);

/* Offers candidates, and says whether any was taken. */
typedef bool CandidateSource(Reduction *reduction);

/* Shrinks until no source helps or the tries are spent. The sources are in order of cost. */
void reduction_run(Reduction *reduction, CandidateSource *const *sources, size_t count);
