/* Elaboration: surface terms to core terms, with casts through the least upper bound (appendix A).
 */
#pragma once

#include "trusted/core/term.h"
#include "trusted/elab/options.h"
#include "trusted/read/parse.h"

typedef struct {
    Parsed parsed;
    const Term *term; /* closed; the kernel has checked its typing */
    ElabOptions options;
} Program;

/* The two sides of M ⊑ N, or of M = N. */
typedef struct {
    Program left, right;
} Claim;

/* Fails on a type error. `expected`, which may be NULL, matters only to a bare `err`. */
Program elaborate(Parsed parsed, ElabOptions options, const Type *expected);

/* A side that has a bare `err` expects the type of the other. */
Claim elaborate_claim(Parsed left, Parsed right, ElabOptions options);

/* For generated programs: the core term, or NULL if `e` is ill typed. */
const Term *elaborate_if_typed(const Expr *e, ElabOptions options);

/* The implicit cast: dn[B <= A⊔B] up[A <= A⊔B] M, without a half that would be reflexive. */
const Term *cast_through_join(const Term *term, const Type *type, Span span);
