/* Checking many claims in worker processes, as `test` does and `check` on two folders. A worker
 * sends a result for each claim. They are recorded in order, and become the failures shown, the
 * progress line, the JUnit file, the summary and the exit status. */
#pragma once

#include "checker/corpus/claim_report.h"
#include "checker/report/junit.h"
#include "cli/command.h"
#include "cli/progress.h"

typedef struct {
    ClaimReport claim;
    Exit status; /* EXIT_YES if it passed */
} BatchResult;

void batch_send(Buffer *out, const BatchResult *result);
BatchResult batch_receive(Message *in);

typedef struct {
    const Options *options;
    uint64_t total, passed, failed;
    Exit status; /* the gravest so far */
    json_t *failures;
    Junit junit;
    Progress progress;
} ClaimBatch;

ClaimBatch batch_start(const Options *options, uint64_t total);

/* Writes a page below the results so far, unless the output is JSON. */
void batch_show(ClaimBatch *batch, const Page *page);

void batch_pass(ClaimBatch *batch, const char *path, const BatchResult *result);

/* `rerun` is the command that checks this claim alone. */
void batch_fail(ClaimBatch *batch, const char *path, const BatchResult *result, const char *rerun);

void batch_show_progress(ClaimBatch *batch);

/* Writes the JUnit file, and then the summary: as JSON with the keys of `more`, or as text. */
Exit batch_conclude(ClaimBatch *batch, json_t *more, const char *remark);

/* The same path, spelt so that a rerun command does not take it for a flag. */
const char *path_unlike_a_flag(const char *path);
