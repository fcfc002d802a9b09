/* A counterexample as text, which can pass from a worker to the process that reports it. */
#pragma once

#include "base/message.h"
#include "checker/report/json.h"
#include "checker/report/style.h"
#include "fuzzer/campaign/campaign.h"

/* X(field). Those of an adapter, and those of runs that were not needed, may be NULL. */
#define COUNTEREXAMPLE_TEXTS(X)                                                                    \
    X(law)                                                                                         \
    X(reason)                                                                                      \
    X(left)                                                                                        \
    X(right)                                                                                       \
    X(known_failure)                                                                               \
    X(cause)                                                                                       \
    X(context)                                                                                     \
    X(output_rows)                                                                                 \
    X(left_run) X(right_run) X(left_rendered) X(right_rendered) X(left_file) X(right_file)

typedef struct {
    uint64_t index;
    bool finished, masked; /* as in Counterexample */
#define X(field) const char *field;
    COUNTEREXAMPLE_TEXTS(X)
#undef X
    const char *replay; /* the command; the reporter fills this in */
} CounterexampleReport;

/* Generated programs are renamed, so that two counterexamples that differ only in names are equal.
 */
CounterexampleReport counterexample_report(const Campaign *campaign,
                                           const Counterexample *counterexample, bool ascii);

void message_put_counterexample(Buffer *out, const CounterexampleReport *report);
CounterexampleReport message_take_counterexample(Message *in);

void say_counterexample(Page *page, const CounterexampleReport *report);
json_t *json_counterexample(const CounterexampleReport *report);

/* A number that is the same for equal counterexamples. */
uint64_t counterexample_hash(const CounterexampleReport *report, uint64_t salt);
