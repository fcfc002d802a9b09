/* Laws M ≈ M' that the paper's precision rules lack. Each holds in every context of the `natural`
 * semantics, with errors, divergence and state, if steps are ignored. Derivations with the same
 * ends give ≈ casts, so the laws look only at types. */
#pragma once

#include "trusted/core/term.h"

/* X(constant, name). extensional.c states each above its function. */
#define EXTENSIONAL_LAWS(X)                                                                        \
    X(BY_BETA, "beta")                                                                             \
    X(BY_LET_OUT, "let-out")                                                                       \
    X(BY_PROJECTIONS, "projections")                                                               \
    X(BY_ETA_REDUCE, "eta-reduce")                                                                 \
    X(BY_ETA_EXPAND, "eta-expand")                                                                 \
    X(BY_RETRACT, "retract")                                                                       \
    X(BY_COMPOSE, "compose")                                                                       \
    X(BY_CAST_PARTS, "cast-parts")                                                                 \
    X(BY_CAST_TAILS, "cast-tails")                                                                 \
    X(BY_WRAPPER, "wrapper")                                                                       \
    X(BY_UPCAST_OUT, "upcast-out")                                                                 \
    X(BY_CAST_FAILS, "cast-fails")                                                                 \
    X(BY_ERROR, "error")                                                                           \
    X(BY_UNPERTURB, "unperturb")

#define X(constant, ...) constant,
typedef enum { EXTENSIONAL_LAWS(X) } ExtensionalLaw;
#undef X

enum { EXTENSIONAL_LAW_COUNT = COUNT_ROWS(EXTENSIONAL_LAWS) };

extern const char *const EXTENSIONAL_LAW_NAMES[EXTENSIONAL_LAW_COUNT];

/* In nodes. It bounds the time and the stack that one step takes. */
enum { LARGEST_REWRITTEN = 50000 };

typedef struct {
    ExtensionalLaw law;
    /* Only for BY_UPCAST_OUT: the part that is bound, and the type that it is to have. */
    uint32_t binding;
    const Type *type;
} LawUse;

/* The whole of `term`, rewritten; NULL if the law does not apply to it. */
const Term *extensional_apply(LawUse use, const Term *term);
