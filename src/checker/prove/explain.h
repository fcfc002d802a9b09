/* Why a claim has no derivation, in words. */
#pragma once

#include "checker/prove/search.h"

typedef struct {
    Span left, right; /* the innermost place where the programs part */
    const char *reason;
    bool converse;             /* N ⊑ M is derivable */
    bool retraction;           /* M ⊑ N would be, if dn[c] up[c] M were M */
    bool moved_seal;           /* only the condition of `M @A` fails */
    const char *explicit_form; /* then, that instantiation with a named seal; NULL with no source */
} Explanation;

Explanation explain(const Term *left, const Term *right, Mismatch mismatch, bool as_int);
