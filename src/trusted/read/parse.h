/* The parser for programs. docs/reference/language.md has the grammar. */
#pragma once

#include "trusted/read/expr.h"

typedef struct {
    const Source *source; /* NULL for a program that was generated */
    const Expr *expr;
    bool says_int;             /* it spells the number type `Int`, so text about it should too */
    const struct Grift *grift; /* what `expr` is the translation of; NULL for our own syntax */
} Parsed;

/* Fails on bad syntax, and on nesting past base/limits.h. */
Parsed parse(const Source *source);
