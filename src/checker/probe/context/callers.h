/* Which contexts count as callers of the two programs, when new errors are looked for. */
#pragma once

#include "trusted/read/parse.h"

typedef enum {
    CALLERS_ANY,
    CALLERS_TYPED, /* those that keep to the left program's type; see checker/probe/context/typed.h
                    */
    CALLERS_WRITTEN, /* the user's own */
} CallersKind;

extern const char *const CALLERS_NAMES[CALLERS_WRITTEN + 1];

typedef struct {
    CallersKind kind;
    Vec(Parsed) written; /* each has a hole */
} Callers;

/* Whether the word is `any` or `typed`. If so, sets `callers`. */
bool callers_named(const char *word, Callers *callers);

/* Contexts with lines of `---` between them. The hole is `□`, or `hole` where nothing binds that
 * name. Fails on bad syntax, a context with no hole, or a file with no context. */
Callers callers_parse(const Source *file);

/* Whether it has an `@A`, which seals whatever places the type before it says. */
bool caller_seals_implicitly(const Expr *caller);

/* A written context as a probe takes it: with no positions, since those of a probe are the
 * programs'. Fails if it is ill typed for a hole of that type. */
const Expr *caller_context(Parsed written, const Type *hole);
