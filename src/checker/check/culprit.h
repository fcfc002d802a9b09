/* Which annotations cause an error. */
#pragma once

#include "checker/grift/grift.h"
#include "checker/run/delay.h"
#include "trusted/elab/elab.h"

typedef struct {
    Annotation written;
    const Type *loosened;
    const Scope *variables; /* the names of the type variables there */
    /* In a Grift program, these stand for the two types, and `written` has only its span. */
    const GriftType *grift_written, *grift_loosened;
} Culprit;

typedef Vec(Culprit) Culprits;

/* Where a program fails. */
typedef struct {
    const Program *program;
    const Term *context; /* elaborated, or NULL for the empty one */
    RunSettings settings;
} FailingRun;

/* A minimal set of the program's annotations whose loosening removes the error: no fewer of them
 * do. They are loosened to those of `looser` where it has them, and otherwise to `?`. Empty if
 * there is no such set, or if finding one would take too long. */
Culprits find_culprits(FailingRun failing, const Expr *looser);

/* The same for a Grift program, in the empty context. `looser` may be NULL. */
Culprits find_grift_culprits(const Program *program, RunSettings settings, const Grift *looser);

/* The same where the program is written into `caller`, whose casts then change with its type. */
Culprits find_culprits_in_caller(const Program *program, const Expr *caller, RunSettings settings,
                                 const Expr *looser);
