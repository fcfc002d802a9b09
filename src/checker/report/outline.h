/* A derivation laid out for reading: its nodes in pre-order, with their judgments as text. The text
 * tree, the LaTeX document and the HTML page are all drawn from this. */
#pragma once

#include "checker/prove/rewrites.h"
#include "checker/report/style.h"
#include "trusted/core/print_type.h"
#include "trusted/proof/judgment.h"

typedef struct {
    Judgment judgment; /* the rule, c, and the two terms with their spans */
    uint32_t depth;    /* 0 at the root; a node's premises follow it, one deeper */
    /* "x : inj_nat, f/g : r(?)", with two names where they differ; or "". A type variable is "X",
     * or "X = d" if d relates its representations. For people, it has only the variables that the
     * rule's conclusion does not. */
    const char *delta;
    bool inherits;            /* it leaves out such variables */
    const char *left, *right; /* the terms, with "..." for parts that do not fit */
    const char *c;
    Rewrites rewrites; /* of EquivTyPrec, from its premise's c to its own */
    Notation notation; /* for those rewrites, with the names of their type variables */
} OutlineNode;

/* The parts of the root's judgment, cut off only at MAX_SHOWN_BYTES. */
typedef struct {
    const char *delta, *left, *right, *c;
} WholeClaim;

typedef struct {
    WholeClaim claim;
    Vec(OutlineNode) nodes;
    bool cut; /* there are more nodes than these */
} Outline;

/* At most `limit` nodes. Variables that were written with `assume` start in Δ. */
Outline outline_of(Judgment root, bool as_int, size_t limit);

/* The same as data: each node has its own Δ, and derivations have the fewest parentheses. */
Outline outline_as_data(Judgment root, size_t limit);

/* What stands before a node's ⊢: "·", "Δ", "Δ, x : c" or "x : c". */
const char *outline_context(const Page *page, const OutlineNode *node);
