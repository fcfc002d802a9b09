/* The two ways to answer a law's question, and what they share. */
#pragma once

#include "fuzzer/laws/law_test.h"

#define NOT_BELOW "the left does not fail, and the right does something else"
#define NOT_BISIMILAR "the two programs have different results"

/* An error on the left is below everything, so it tests only an equality. */
static inline bool is_telling(const LawTest *test, const Run *left, Truth answer) {
    return answer != TRUTH_UNKNOWN &&
           (test->question.asked == ASK_BISIMILAR || left->outcome != OUTCOME_ERROR);
}

void answer_cheaper(const TestSetup *setup, LawTest *test, Tally *tally);
void answer_on_machine(const TestSetup *setup, LawTest *test, Tally *tally);
void answer_by_adapter(const TestSetup *setup, LawTest *tests, size_t count, Tally *tally);
