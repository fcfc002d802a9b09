/* A question about two closed programs, and what laws make one from. */
#pragma once

#include "fuzzer/generate/program.h"
#include "trusted/elab/elab.h"

typedef enum {
    ASK_NOTHING,      /* the programs do not suit the law */
    ASK_TYPED,        /* that the right is well typed */
    ASK_DERIVABLE,    /* M ⊑ N */
    ASK_PRECISION,    /* all that `check` tests, apart from there being a derivation */
    ASK_SYNCHRONISED, /* all that, and that there is one */
    ASK_BELOW,        /* M ≲ N */
    ASK_BISIMILAR,    /* M ≈ N */
    ASK_LOCKSTEP,
    ASK_CHEAPER, /* that M has the outcome that N has under `natural`, in no more steps */
} Asked;

typedef struct {
    Asked asked;
    /* A side that was built as a core term has no surface term; one that is ill typed has no core
     * term. */
    Program left, right;
    const char *broken; /* if the law failed before there was anything to run, how */
} Question;

typedef struct {
    const Expr *const *programs;
    ElabOptions elab;
    const Grammar *grammar;
    Random *random;
} Ingredients;

Question question_about(Asked asked, const Term *left, const Term *right);

/* A random closed function that calls what it is given, so that no probe is needed to look. */
const Term *observer_of(const Ingredients *from, const Type *type);

/* The side as text would have it. */
const Expr *side_expr(const Program *side);
