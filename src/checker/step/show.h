/* A stepper's term and store as text of a bounded size. What is far from the redex goes first. */
#pragma once

#include "checker/step/state.h"

typedef struct {
    const char *name, *value;
    TypeKind kind;
    bool changed; /* by the last reduction */
} ShownEntry;

typedef struct {
    const char *before, *redex, *after;
    Span span;             /* where the redex comes from */
    Vec(ShownEntry) store; /* what the term can reach, and what has just changed; oldest first */
    bool abridged;
    size_t bytes; /* of all its text */
} Shown;

Shown show_state(const Stepper *s, bool as_int);
