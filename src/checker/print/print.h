/* The printer for programs. What it prints parses back to the same term. */
#pragma once

#include "base/buffer.h"
#include "trusted/core/term.h"
#include "trusted/read/expr.h"

typedef struct {
    bool as_int;            /* spell the number type `Int` */
    bool multiline;         /* start a line after each `in` of the outermost `let`s */
    bool grouped;           /* as in trusted/core/print_type.h */
    const Scope *variables; /* the names of free type variables; may be NULL */
} Layout;

/* Stops when the buffer is cut. */
void put_expr(Buffer *out, const Expr *e, Layout layout);

/* The same, and where in the buffer one node of `e` was put. That is {0, 0} for a node with no text
 * of its own, such as the tail of `[1, 2]`. */
Span put_expr_finding(Buffer *out, const Expr *e, Layout layout, const Expr *sought);

/* A whole program. Fails if it is too large or too deep to be read again. */
const char *print_expr(const Expr *e, Layout layout);
const char *print_term(const Term *term, Layout layout);
