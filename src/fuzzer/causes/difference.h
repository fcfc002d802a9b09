/* Where a program and its loosening differ, and the programs that lie between them. */
#pragma once

#include "fuzzer/causes/flow.h"

typedef struct {
    const Expr *left, *right;
    Places roots;    /* the left's annotations */
    Places loosened; /* their nodes that the right has lost, outermost first */
} Difference;

/* The two must differ only in their annotations. */
Difference difference_of(const Expr *left, const Expr *right);

/* The left, with `?` at those places. */
const Expr *left_without(const Difference *difference, Places chosen);

/* The right, with the left's types back at those places. */
const Expr *right_with(const Difference *difference, Places chosen);
