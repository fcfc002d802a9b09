/* Counting loops, which keep a context short where it does one thing many times. */
#pragma once

#include "trusted/read/expr.h"

/* Up to this many times, a step is easier to read written out. */
enum { MOST_WRITTEN_OUT = 6 };

typedef struct {
    const Expr *step;
    int64_t turns;
} Loop;

/* Takes the step that many times, and returns (). */
const Expr *loop_term(Loop loop);

/* The inverse of loop_term. Any other term is a step that is taken once. */
Loop loop_of(const Expr *e);

/* A list of that type, with an element for each turn. */
const Expr *loop_list(Loop loop, const Type *type);
