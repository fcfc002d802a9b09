/* Why a claim has no derivation, in words. */
#pragma once

#include "checker/prove/search.h"

typedef struct {
    Span left, right; /* the innermost place where the programs part */
    const char *reason;
    bool converse;   /* N ⊑ M is derivable */
    bool retraction; /* M ⊑ N would be, if dn[c] up[c] M were M */
} Explanation;

Explanation explain(const Term *left, const Term *right, Mismatch mismatch, bool as_int);
