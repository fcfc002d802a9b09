#include "fuzzer/laws/law_test.h"

#include "fuzzer/laws/answer.h"

void run_law_tests(const TestSetup *setup, LawTest *tests, size_t count, Tally *tally) {
    tally->counts.comparisons += count;
    for (LawTest *test = tests; test < tests + count; test++) {
        test->broken_law = test->law;
        if (test->question.left.term && test->question.right.term) {
            tally_casts(tally, test->question.left.term);
            tally_casts(tally, test->question.right.term);
        }
        if (!setup->adapter)
            answer_on_machine(setup, test, tally);
    }
    if (setup->adapter)
        answer_by_adapter(setup, tests, count, tally);
}
