/* From a derivation of M ⊑ N, the programs with M ≈ M* ⊑ N* ≈ N (section 5.3.3). */
#pragma once

#include "trusted/proof/judgment.h"

typedef struct {
    const Term *left, *right; /* M* and N* */
    uint64_t perturbations;   /* how many were put in */
} Synced;

/* Each cast rule keeps its cast, and wraps the other side in the cast's shadow. */
Synced synchronise(Judgment judgment);
