/* The search for M ≈ M' ⊑ N' ≈ N. It is bounded, it is not complete, and it is not trusted. */
#pragma once

#include "trusted/kernel/rewriting.h"
#include "trusted/proof/judgment.h"

typedef struct {
    RewritingSteps steps; /* those on the left, and then those on the right */
    Judgment judgment;    /* M' ⊑ N' */
} Rewriting;

/* A proof that the kernel has accepted, or NULL. */
const Rewriting *prove_by_rewriting(const Term *left, const Term *right);
