/* The built-in machine has a file of its own. Of another implementation, all that can be seen is
 * what it prints, so only outcomes are compared, and a difference that may be in how a function
 * prints is unknown. */
#include "fuzzer/laws/answer.h"

#include "adapter/run/printed.h"
#include "fuzzer/laws/answer_machine.h"

/* Renders both sides, once. An adapter with no syntax of its own gets surface text. */
static bool render_sides(const TestSetup *setup, LawTest *test) {
    const Program *sides[] = {&test->question.left, &test->question.right};
    for (int i = 0; i < 2 && test->question.asked != ASK_NOTHING; i++) {
        if (test->rendered[i] || !sides[i]->term)
            continue;
        Program side = *sides[i];
        test->opaque |= returns_function(side.term, setup->options.run);
        side.parsed.expr = casts_as_ascriptions(side_expr(&side));
        test->rendered[i] = render_if_possible(setup->adapter, &side);
    }
    return test->rendered[0] && test->rendered[1];
}

/* Our machine stops where a number leaves its range. An adapter with `edges` wants to go on. */
static bool overflows_on_purpose(const Adapter *adapter, const Run *run) {
    return adapter->syntax && adapter->syntax->edges && run->outcome == OUTCOME_LIMIT &&
           text_equal(run->detail, "a number is out of range");
}

bool suits_adapter(const TestSetup *setup, LawTest *test) {
    enum { FUEL = 10000 };
    RunSettings settings = {.semantics = &NATURAL, .fuel = FUEL, .work = DEFAULT_WORK / 100};
    const Term *terms[] = {test->question.left.term, test->question.right.term};
    for (int i = 0; i < 2; i++) {
        if (!terms[i] || terms[i]->type->higher_order)
            return false;
        const Run *run = run_term(terms[i], settings);
        if (!run_terminated(run) && !overflows_on_purpose(setup->adapter, run))
            return false;
    }
    return render_sides(setup, test) && !test->opaque;
}

bool sides_differ_for_adapter(const TestSetup *setup, LawTest *test) {
    return render_sides(setup, test) && !text_equal(test->rendered[0], test->rendered[1]);
}

static Truth read_adapter_runs(const TestSetup *setup, LawTest *test, const Run *left,
                               const Run *right) {
    left = adapter_excuse_overflow(left, test->question.left.term);
    right = adapter_excuse_overflow(right, test->question.right.term);
    bool loosening = LAW_PROPERTIES[test->law].guarantee;
    bool equality = test->question.asked == ASK_BISIMILAR;
    Truth answer;
    if (equality)
        answer = runs_bisimilar(left, right);
    else
        answer = runs_below(left, right);
    if (left->outcome == OUTCOME_VALUE && right->outcome == OUTCOME_VALUE && test->opaque)
        answer = TRUTH_UNKNOWN; /* how a function prints means nothing */
    if (answer == TRUTH_FALSE &&
        may_both_be_functions(left, right, test->question.right.term, setup->options.run))
        answer = TRUTH_UNKNOWN;
    if (test->law == LAW_STATIC)
        test->exercised = run_terminated(left) && run_terminated(right);
    else
        test->exercised = is_telling(test, left, answer);
    test->runs[0] = left;
    test->runs[1] = right;
    test->failure = NULL;
    test->broken_law = loosening ? LAW_GRADUALITY : test->law;
    if (left->outcome == OUTCOME_CRASH || right->outcome == OUTCOME_CRASH) {
        test->broken_law = LAW_CRASH;
        test->failure = "the implementation crashed";
    } else if (loosening && run_terminated(left) && right->outcome == OUTCOME_REJECTED) {
        test->broken_law = LAW_STATIC;
        test->failure = "the implementation accepts the left and rejects its loosening";
    } else if (answer == TRUTH_FALSE) {
        test->failure = equality ? NOT_BISIMILAR : NOT_BELOW;
    }
    if (test->broken_law != LAW_CRASH && !(setup->laws >> test->broken_law & 1))
        test->failure = NULL;
    return answer;
}

static void answer_by_adapter(const TestSetup *setup, LawTest *tests, size_t count, Tally *tally) {
    Vec(const char *) programs = {0};
    for (size_t i = 0; i < count; i++) {
        if (render_sides(setup, &tests[i])) {
            VEC_PUSH(&programs, tests[i].rendered[0]);
            VEC_PUSH(&programs, tests[i].rendered[1]);
        }
    }
    AdapterCounts before = adapter_counts(setup->adapter);
    const Run *runs = adapter_run_all(setup->adapter, programs.items, programs.count);
    AdapterCounts after = adapter_counts(setup->adapter);
    tally->counts.programs += after.programs - before.programs;
    tally->counts.compilations += after.compilations - before.compilations;
    for (LawTest *test = tests; test < tests + count; test++) {
        if (!test->rendered[0] || !test->rendered[1]) {
            tally->counts.undecided++;
            continue;
        }
        Truth answer = read_adapter_runs(setup, test, &runs[0], &runs[1]);
        tally_runs(tally, test->runs[0], test->runs[1], answer);
        for (int side = 0; side < 2 && answer == TRUTH_UNKNOWN; side++)
            tally_unanswered(tally, test->rendered[side], test->runs[side]);
        runs += 2;
    }
}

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

void rerun_alone(const TestSetup *setup, LawTest *test) {
    if (!setup->adapter)
        return;
    const Run *left = adapter_run(setup->adapter, test->rendered[0]);
    read_adapter_runs(setup, test, left, adapter_run(setup->adapter, test->rendered[1]));
}
