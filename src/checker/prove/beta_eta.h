/* The search for a proof of M = N by β and η. It is not trusted. */
#pragma once

#include "trusted/kernel/equality.h"

typedef struct {
    bool found;       /* the kernel has accepted the steps */
    bool out_of_work; /* if not joined: it gave up, rather than finding a difference */
    Vec(EqualityStep) steps;
} EqualityProof;

/* The terms must have the same type. */
EqualityProof prove_by_beta_eta(const Term *left, const Term *right);
