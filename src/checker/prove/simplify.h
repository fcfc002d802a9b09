/* Rewriting one side of a claim towards a normal form, within a budget. It is not trusted. */
#pragma once

#include "trusted/kernel/rewriting.h"

/* How far the shape of a term may change. Each includes those before it. */
typedef enum {
    REACH_CASTS,  /* only casts move */
    REACH_ERRORS, /* a cast that must fail is ℧, and ℧ spreads */
    REACH_VALUES, /* β, where a value is substituted */
    REACH_TERMS,  /* all of β, and η from right to left */
    REACH_ALL,    /* casts go as far in as they can, and there is no η from right to left */
} Reach;

/* A side, and the steps that have led to it. Copies may share steps, but only one may go on. */
typedef struct {
    const Term *term;
    bool on_right;
    RewritingSteps steps;
    uint64_t work;
} Side;

/* Short of REACH_ALL, the left only gets more precise, and upcasts on the right move inwards, which
 * makes it less precise. If the budget runs out, the side is left as far as it has come. */
void simplify(Side *side, Reach reach);

/* Where one side has a form that η gives and the other does not, η-expands the other. */
void expand_to_match(Side *left, Side *right);
