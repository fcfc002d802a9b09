/* Running the trials of an adapter's forms. */
#pragma once

#include "adapter/run/run.h"
#include "adapter/trials/trial.h"

typedef enum {
    TRIAL_PASSED,
    TRIAL_FAILED,
    TRIAL_SKIPPED,
    TRIAL_REFUSED, /* by the language's design, as the adapter said that it would be */
    TRIAL_STATUS_COUNT
} TrialStatus;

typedef struct {
    FormTrial trial;
    TrialStatus status;
    const char *reason; /* NULL if it passed */
    const Type *type;
    const char *rendered; /* NULL if it could not be */
    const Run *run;       /* NULL if it was skipped */
    const Spoken *spoken; /* for the first few that failed; else NULL */
} TrialResult;

typedef struct {
    Vec(TrialResult) results;
    size_t totals[TRIAL_STATUS_COUNT];
    AdapterCounts counts;
} Examination;

/* A trial that needs a template which the adapter lacks is skipped. If the numeral 0 fails, all the
 * others are. */
Examination adapter_examine(const Adapter *adapter);
