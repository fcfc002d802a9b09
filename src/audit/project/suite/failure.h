/* How a test failed: in a few words for people, and as a signature to compare. */
#pragma once

#include <stdint.h>

/* The text without its stack frames and the lines of the program that they quote. */
const char *without_frames(const char *text);

/* The same for two texts that differ only in line numbers, addresses and durations. */
uint64_t failure_signature(const char *text);

/* On one line. A diff of two values becomes "expected A, got B". */
const char *failure_summary(const char *text);
