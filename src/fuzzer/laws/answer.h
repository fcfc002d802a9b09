/* Answering a law's questions, on the built-in machine or on somebody else's implementation. */
#pragma once

#include "fuzzer/laws/law_test.h"

/* Answers them all, and counts what they exercise. An adapter runs them in batches. */
void run_law_tests(const TestSetup *setup, LawTest *tests, size_t count, Tally *tally);

/* Answers one again, with each program run alone. */
void rerun_alone(const TestSetup *setup, LawTest *test);

/* Whether an adapter's answer would mean anything: our own machine finishes both programs, without
 * a function in the result, and the adapter can write them. */
bool suits_adapter(const TestSetup *setup, LawTest *test);

/* Whether the adapter can write both programs, and writes them differently. */
bool sides_differ_for_adapter(const TestSetup *setup, LawTest *test);
