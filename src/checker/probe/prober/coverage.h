/* What probes have reached inside the two programs, and guesses at how to reach more. */
#pragma once

#include "base/set.h"
#include "checker/probe/context/context.h"
#include "checker/probe/prober/steer.h"

/* A context to try. If it has a site, its aim is to give that comparison that order. */
typedef struct {
    const Expr *context;
    const Term *site;
    Order order;
} Guess;

/* A zeroed Coverage knows of no program. */
typedef struct {
    Set sites;   /* the programs' own terms, as against those of a context */
    Set reached; /* a site, and how it compared or failed */
    Vec(Guess) guesses;
    size_t guesses_taken;
} Coverage;

void coverage_watch(Coverage *coverage, const Term *program);

/* Records a probe's comparisons, or where it failed. If any of that is new, it makes guesses and
 * returns true. */
bool coverage_add_comparisons(Coverage *coverage, const Expr *context, const ComparisonLog *log);
bool coverage_add_failures(Coverage *coverage, const Expr *context, const Run *left,
                           const Run *right);

/* Guesses the context with each of its literals in turn given another tag. */
void coverage_guess_breaks(Coverage *coverage, const Expr *context);

/* The next guess whose aim has not been reached meanwhile, or NULL. */
const Expr *coverage_next_guess(Coverage *coverage);

/* Forgets what has been reached and guessed. */
void coverage_forget(Coverage *coverage);
