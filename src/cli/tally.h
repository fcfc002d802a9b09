/* Reporting on many claims as their results come in: failures, progress, JUnit and the summary.
 * `test` and `check` on folders share it. */
#pragma once

#include "checker/report/claim.h"
#include "checker/report/junit.h"
#include "cli/command.h"
#include "cli/progress.h"

typedef struct {
    const Options *options;
    uint64_t total, passed, failed;
    json_t *failures;
    Junit junit;
    Progress progress;
} Tally;

Tally tally_start(const Options *options, uint64_t total);

/* Writes a page below the results so far, unless the output is JSON. */
void tally_show(Tally *tally, const Page *page);

void tally_pass(Tally *tally, const char *path, const ClaimReport *claim);

/* `rerun` is the command that checks this claim alone. */
void tally_fail(Tally *tally, const char *path, const ClaimReport *claim, const char *rerun);

void tally_show_progress(Tally *tally);

/* Writes the JUnit file, and then the summary: as JSON with the keys of `more`, or as text. */
void tally_conclude(Tally *tally, json_t *more, const char *remark);

/* The same path, spelt so that a rerun command does not take it for a flag. */
const char *path_unlike_a_flag(const char *path);
