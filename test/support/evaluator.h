/* A plain recursive evaluator for `natural`, as docs/reference/semantics.md describes it. It is the
 * machine's oracle, so it has its own values and includes nothing from src/checker/run.
 *
 * A new form is a case in `eval`. A new type is a member of Datum, and a case in `put_datum`,
 * `cast` and `perturb`. A new operator is a case in `operate`. */
#pragma once

#include "trusted/core/term.h"

typedef enum {
    ENDS_IN_VALUE,
    ENDS_IN_ERROR,
    ENDS_OUT_OF_FUEL,
    ENDS_OUT_OF_RANGE,
    ENDS_TOO_LATE, /* the evaluator gave up, and says nothing about the program */
} Ending;

typedef struct {
    Ending ending;
    uint64_t steps;
    const char *value;      /* printed without tags */
    const Term *site;       /* the cast, `err` or operation that raised ℧ */
    const Type *wanted;     /* by a cast; NULL for other errors */
    TypeKind got;           /* the tag that it found instead */
    bool context_is_blamed; /* and not the value under the cast */
} Evaluation;

/* `term` is closed and well typed. */
Evaluation evaluate_plainly(const Term *term, uint64_t fuel);
