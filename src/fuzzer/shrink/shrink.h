/* From a claim that breaks a law to a small one that breaks it too. */
#pragma once

#include "fuzzer/shrink/shrinker.h"

/* Shrinks the recipe's programs, and asks the law's question again of each, so that the result is
 * still an instance of it. An adapter's answer is confirmed by running the two programs alone.
 * Fails once system/interrupt.h has recorded a signal. */
LawTest shrink_test(const TestSetup *setup, const Grammar *grammar, Recipe recipe, LawTest failed,
                    Onlooker onlooker);
