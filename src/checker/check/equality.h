/* Is M = N by β and η? */
#pragma once

#include "checker/check/verdict.h"
#include "checker/prove/beta_eta.h"

typedef struct {
    VerdictKind kind; /* never a violation */
    Claim claim;
    EqualityProof proof;
    Validation empty; /* the two runs, unless it is proved */
    Probing probing;
} EqualityVerdict;

/* Fails unless the two types are equal. Only `natural` is known to respect the laws, so under any
 * other semantics it is never proved. */
EqualityVerdict check_equality(Claim claim, CheckOptions options);
