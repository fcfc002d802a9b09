/* Running programs on somebody else's implementation. Its runs are only ever compared with its own,
 * since its primitives may differ from ours. */
#pragma once

#include "adapter/read/adapter.h"
#include "adapter/render/render.h"
#include "checker/check/verdict.h"

/* Finds an adapter and reads it. Nothing is run. */
const Adapter *adapter_load(const char *name_or_path);

/* Fails unless the adapter can run a trivial program. */
void adapter_require_running(const Adapter *adapter);

/* How many programs share one start of the implementation. */
uint32_t adapter_batch(const Adapter *adapter);

/* Runs rendered programs, in batches, which adapter/sizing/batch_size.h sizes by their cost and
 * their waste. */
const Run *adapter_run_all(const Adapter *adapter, const char *const *programs, size_t count);

/* Runs a rendered program alone. */
const Run *adapter_run(const Adapter *adapter, const char *program);

/* A run, with what is needed to understand it. */
typedef struct {
    Run run;
    const char *program; /* as it stood in the file */
    size_t first_line;   /* of the program there */
    const char *words;   /* all that the implementation printed */
} Spoken;

Spoken adapter_run_aloud(const Adapter *adapter, const char *program);

/* The counts of this process. A forked worker goes on from those of its parent. */
AdapterCounts adapter_counts(const Adapter *adapter);

/* The same adapter, with counts of its own and with batches that waste does not shrink. For short
 * work in which many rejections are to be expected, such as shrinking. */
const Adapter *adapter_ignoring_waste(const Adapter *adapter);

/* `run`, unless it is a segmentation fault on a program that computes for long enough to fill a
 * stack. That cannot be told from a silent overflow, so it becomes a limit. */
const Run *adapter_excuse_overflow(const Run *run, const Term *term);
