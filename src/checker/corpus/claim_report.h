/* One claim's result as text, which can pass from a worker to the process that reports it. */
#pragma once

#include "base/message.h"
#include "checker/corpus/expect.h"
#include "checker/report/json.h"
#include "checker/report/style.h"

typedef struct {
    const char *name;
    uint32_t line; /* of its header; 0 for a pair of files */
    /* The rest are set only if it failed. */
    const char *expected, *happened;
    const char *reason;   /* one line */
    const char *evidence; /* the verdict's report, or the error with its caret; without colour */
    HeaderEdit update;    /* its text is NULL if --update must not accept what happened */
} ClaimReport;

ClaimReport claim_report(const ClaimEntry *claim, const ClaimResult *result, bool ascii);

/* Fills in why a claim failed. `failure` is NULL if there was a verdict. */
void mark_failed(ClaimReport *report, const char *expected, const char *happened,
                 const Failure *failure, Page *evidence);

void message_put_claim_report(Buffer *out, const ClaimReport *c);
ClaimReport message_take_claim_report(Message *in);

json_t *json_claim_report(const char *file, const ClaimReport *report);

/* A failure, with the command that runs that one claim again. */
void say_failed_claim(Page *page, const char *file, const ClaimReport *c, const char *rerun);
