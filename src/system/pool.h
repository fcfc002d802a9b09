/* Tasks run by forked workers, with their results delivered in order. Each worker has its own heap,
 * so nothing in gradcheck needs a lock, and the number of workers cannot change a result. */
#pragma once

#include "base/message.h"

typedef struct {
    uint64_t tasks;
    uint32_t jobs; /* with 1, there is no worker but the caller */
    /* Runs in a worker, which sees its tasks in rising order. A failure reaches the caller. */
    void (*work)(void *data, uint64_t task, Buffer *result);
    /* Runs in the caller. Returns whether to go on. */
    bool (*collect)(void *data, uint64_t task, Message result);
    void *data;
    bool patient; /* the caller works alone until what is left looks worth the cost of workers */
} Pool;

/* Returns early once system/interrupt.h has recorded a signal. Fails if a worker dies. No worker
 * outlives the call, or a caller that is killed. */
void pool_run(Pool pool);

/* The processors that this process may use. */
uint32_t pool_default_jobs(void);
