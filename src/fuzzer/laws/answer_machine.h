/* Answering a law's question on the built-in machine, which can count steps and probe results. */
#pragma once

#include "fuzzer/laws/law_test.h"

void answer_on_machine(const TestSetup *setup, LawTest *test, Tally *tally);
