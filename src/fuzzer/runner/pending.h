/* Counterexamples that workers have found and not yet handed in. A worker posts each as soon as it
 * has it, and again as it shrinks, so a campaign that is cut short can still report it. */
#pragma once

#include <stdio.h>
#include <sys/types.h>

#include "base/set.h"
#include "fuzzer/runner/saved.h"

typedef struct {
    CounterexampleReport report;
    uint64_t part;     /* tells apart those of one claim */
    const char *saved; /* the file of its first form, or NULL */
} PendingReport;

typedef struct {
    SaveFolder folder;
    pid_t reporter;
    FILE *mailbox; /* an unnamed file that workers append to; NULL if none could be made */
    Vec(PendingReport) reports; /* the latest form of each, in order of index */
    Set kept;                   /* paths in the folder that are not a draft's to remove */
} PendingReports;

/* In the reporter, before any worker starts. Without a mailbox, only the reporter may post. */
PendingReports pending_open(SaveFolder folder);

/* In any process. The first form is saved in the folder too, so it outlasts even a SIGKILL. */
void pending_post(PendingReports *pending, PendingReport draft, bool first);

/* The rest are for the reporter. This brings `reports` up to date. */
void pending_gather(PendingReports *pending);

/* Marks a saved file as a result, even if a draft has the same name. */
void pending_keep(PendingReports *pending, const char *path);

/* Forgets the drafts up to that index, and removes their files. */
void pending_settle(PendingReports *pending, uint64_t last_index);

/* Settles them all. */
void pending_close(PendingReports *pending);
