/* The printer for programs. What it prints parses back to the same term. */
#pragma once

#include "base/buffer.h"
#include "trusted/core/term.h"
#include "trusted/read/expr.h"

typedef struct {
    bool as_int;    /* spell the number type `Int` */
    bool multiline; /* start a line after each `in` of the outermost `let`s */
    bool grouped;   /* as in trusted/core/print_type.h */
} Layout;

/* Stops when the buffer is cut. */
void put_expr(Buffer *out, const Expr *e, Layout layout);

/* A whole program. Fails if it is too large or too deep to be read again. */
const char *print_expr(const Expr *e, Layout layout);
const char *print_term(const Term *term, Layout layout);
