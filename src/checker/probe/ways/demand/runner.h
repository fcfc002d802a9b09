/* Running a draft, to learn which of its blanks the programs inspect first.
 *
 * A blank is written as a value with a tag that the programs have no use for. So it can be passed
 * around under `?`, but the first cast that inspects it fails, and the blame says which blank it
 * was and which tag was wanted. Types need no care: the casts of a typed parameter ask too. */
#pragma once

#include "checker/probe/prober/prober.h"
#include "checker/probe/ways/demand/draft.h"

enum { LEFT, RIGHT, SIDES };

typedef struct {
    const Prober *prober;
    const Term *programs[SIDES]; /* in which a test of a blank's tag fails too */
    TypeKind blank;
    uint32_t tags;   /* a bit for each tag that the programs test for or cast to */
    Set tests;       /* the casts that fail for those tests */
    bool with_state; /* callbacks change their answers, and only new errors are looked for */
} DraftRunner;

/* What one program did with a draft. */
typedef struct {
    const Run *run;
    ComparisonLog log;
    bool asks; /* it stopped at a blank, and the rest is set */
    uint32_t blank;
    TypeKind wanted; /* TYPE_DYN if it only tested the tag */
} DraftRun;

DraftRunner draft_runner_new(const Prober *prober);

/* A run for each side. NULL if the draft is ill typed. */
const DraftRun *draft_run(const DraftRunner *runner, const Draft *draft);

/* Stands for a term's place in a program, the same from run to run. A context is all one place. */
uint64_t place_of(const Term *site);
