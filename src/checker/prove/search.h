/* The search for a derivation of M ⊑ N. It is complete, and it is not trusted. */
#pragma once

#include "trusted/kernel/precision.h"

typedef enum {
    MISMATCH_FORM,     /* different forms, operators, constants or binders; or `perturb` */
    MISMATCH_VARIABLE, /* the n-th variable of a `fun` or `let rec` has types that are not ⊑ */
    MISMATCH_TYPE,     /* the two terms' types are not ⊑, in any order of stripping casts */
    MISMATCH_REPRESENTATION, /* the two types A, of `@A` or `X = A`, are not ⊑ */
    MISMATCH_MOVED_SEAL, /* nothing fails but the condition of `M @A`: an X in M's type is loosened
                          */
} MismatchKind;

/* The innermost place where two programs part. */
typedef struct {
    MismatchKind kind;
    const Term *left, *right;
    uint32_t n;
} Mismatch;

/* The A of `M @A` or of `X = A`. */
const Type *type_given(const Term *term);

/* A derivation whose conclusion is canonical, or NULL with `mismatch` filled in. */
const Proof *search(const Term *left, const Term *right, Mismatch *mismatch);

/* The same, once the kernel has accepted it. */
const Proof *search_and_check(const Term *left, const Term *right, Mismatch *mismatch);
