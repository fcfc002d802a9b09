/* Stopping long work early. The engine only looks at a flag, so that it needs no signals. */
#pragma once

#include <signal.h>

/* 0, or what has asked for the stop: system/interrupt.h stores a signal's number here. */
extern volatile sig_atomic_t stop_request;

/* Raises FAILURE_INTERRUPTED if a stop has been asked for. */
void stop_check(void);
