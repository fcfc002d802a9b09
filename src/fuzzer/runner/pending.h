/* Counterexamples that workers have found and not yet handed in. A worker posts each as soon as it
 * has it, and again as it shrinks, so a campaign that is cut short can still report it. */
#pragma once

#include <stdio.h>
#include <sys/types.h>

#include "base/set.h"
#include "fuzzer/report/counterexample.h"

typedef struct {
    CounterexampleReport report;
    uint64_t part;     /* tells apart those of one claim */
    const char *saved; /* the file of its first form, or NULL */
} Draft;

typedef struct {
    const Campaign *campaign;
    const char *folder; /* of saved counterexamples, or NULL */
    pid_t reporter;
    FILE *mailbox;      /* an unnamed file that workers append to; NULL if none could be made */
    Vec(Draft) pending; /* the latest form of each, in order of index */
    Set kept;           /* paths in the folder that are not a draft's to remove */
} Drafts;

/* In the reporter, before any worker starts. Without a mailbox, only the reporter may post. */
Drafts drafts_open(const Campaign *campaign, const char *folder);

/* In any process. The first form is saved in the folder too, so it outlasts even a SIGKILL. */
void drafts_post(Drafts *drafts, Draft draft, bool first);

/* The rest are for the reporter. This brings `pending` up to date. */
void drafts_gather(Drafts *drafts);

/* Marks a saved file as a result, even if a draft has the same name. */
void drafts_keep(Drafts *drafts, const char *path);

/* Forgets the drafts up to that index, and removes their files. */
void drafts_settle(Drafts *drafts, uint64_t last_index);

/* Settles them all. */
void drafts_close(Drafts *drafts);
