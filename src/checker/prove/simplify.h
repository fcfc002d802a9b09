/* Rewriting one side of a claim towards a normal form, within a budget. It is not trusted. */
#pragma once

#include "trusted/kernel/rewriting.h"

/* How far the shape of a term may change. Each includes those before it. */
typedef enum {
    EXTENT_CASTS,  /* only casts move */
    EXTENT_ERRORS, /* a cast that must fail is ℧, and ℧ spreads */
    EXTENT_VALUES, /* β, where a value is substituted */
    EXTENT_TERMS,  /* all of β, and η from right to left */
    EXTENT_ALL,    /* casts go as far in as they can, and there is no η from right to left */
} Extent;

/* A side, and the steps that have led to it. Copies may share steps, but only one may go on. */
typedef struct {
    const Term *term;
    bool on_right;
    RewritingSteps steps;
    uint64_t work;
} Rewritten;

/* Short of EXTENT_ALL, the left only gets more precise, and upcasts on the right move inwards,
 * which makes it less precise. If the budget runs out, the side is left as far as it has come. */
void simplify(Rewritten *side, Extent extent);

/* Where one side has a form that η gives and the other does not, η-expands the other. */
void expand_to_match(Rewritten *left, Rewritten *right);
