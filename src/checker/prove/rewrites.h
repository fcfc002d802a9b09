/* A proof of c ≡ d as people write one: a chain of whole derivations, one equation a line. */
#pragma once

#include "base/vec.h"
#include "trusted/kernel/equiv.h"

typedef struct {
    Equation equation;
    const Deriv *to;
} Rewrite;

typedef struct {
    Vec(Rewrite) steps;
    bool cut; /* the chain is too long to list, and this is only its start */
} Rewrites;

Rewrites rewrites_of(const Equiv *proof);
