/* Stopping early but in good order: on Ctrl-C, on being told to end, or when time is up. */
#pragma once

#include <stdint.h>

#include "base/stop.h"

/* For `main`. Undoes what the parent left behind that would break waiting for children or for time,
 * and makes a closed pipe or a file-size limit a failed write, which can be given a message. */
void interrupt_prepare(void);

/* From now on the signals that ask a process to end, SIGINT and SIGALRM among them, are only
 * recorded, unless they were being ignored, and they break off any wait. */
void interrupt_catch(void);

/* Makes those signals end the process again. */
void interrupt_release(void);

/* SIGALRM after that many milliseconds, which must not be 0. */
void interrupt_after(uint64_t milliseconds);

/* The signal that was recorded, or 0. */
int interrupt_signal(void);

/* For work that must clean up after itself. Signals are caught while it runs, and one that would
 * have ended the process does so afterwards. */
void interrupt_deferred(void (*body)(void *), void *data);

/* On a clock that only goes forwards. */
uint64_t milliseconds_now(void);
