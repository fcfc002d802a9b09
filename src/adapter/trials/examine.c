/* The trials run in batches, as a campaign's programs do. One that fails is run again alone, to
 * have the implementation's words about it and about nothing else. */
#include "adapter/trials/examine.h"

#include "base/fail.h"

enum { MOST_SPOKEN = 12 };

typedef struct {
    const Adapter *adapter;
    TrialResult *result;
} Rendering;

static void render_trial(void *data) {
    const Rendering *r = data;
    const char *text = r->result->trial.source;
    Program program =
        elaborate(parse(source_new("<trial>", text, strlen(text))), (ElabOptions){0}, NULL);
    r->result->type = program.term->type;
    r->result->rendered = render_program(r->adapter, &program);
}

static TrialResult prepared(const Adapter *adapter, FormTrial trial) {
    TrialResult result = {trial, TRIAL_SKIPPED, .reason = "the numeral 0 must work first"};
    const Failure *failure = attempt_input(render_trial, &(Rendering){adapter, &result});
    if (failure && !result.type)
        fail_internal("the trial `%s` is no program: %s", trial.source, failure->message);
    if (failure)
        result.reason = failure->message;
    return result;
}

static const char *what_it_gave(const Run *run) {
    if (run->outcome == OUTCOME_VALUE)
        return text_format("gave `%s`", run->detail);
    return text_format("ended in `%s`", OUTCOME_NAMES[run->outcome]);
}

/* Why the run is not what the n-th trial expects, or NULL. The constants were judged before. */
static const char *fault_in(const Examination *exam, size_t n, const Run *run) {
    const TrialResult *result = &exam->results.items[n];
    const FormTrial *trial = &result->trial;
    if (trial->refusal && (run->outcome == OUTCOME_ERROR || run->outcome == OUTCOME_REJECTED))
        return NULL;
    if (trial->refusal)
        return text_format("%s, though it is listed under `refuses`", what_it_gave(run));
    if (trial->expectation == EXPECT_ERROR && run->outcome == OUTCOME_ERROR)
        return NULL;
    if (trial->expectation == EXPECT_ERROR)
        return text_format("%s, and not in an error", what_it_gave(run));
    if (run->outcome != OUTCOME_VALUE)
        return text_format("%s, and not in a value", what_it_gave(run));
    for (const TrialResult *constant = exam->results.items; constant < result; constant++) {
        if (constant->trial.expectation != EXPECT_OWN_VALUE || constant->status != TRIAL_PASSED)
            continue;
        const char *source = constant->trial.source;
        bool same = text_equal(constant->run->detail, run->detail);
        if (!trial->like && same && constant->type->kind == result->type->kind)
            return text_format("%s, as %s does", what_it_gave(run), source);
        if (trial->like && !same && text_equal(trial->like, source))
            return text_format("%s, where %s gives `%s`", what_it_gave(run), source,
                               constant->run->detail);
    }
    return NULL;
}

static void judge(Examination *exam, const Adapter *adapter, size_t n, const Run *run) {
    TrialResult *result = &exam->results.items[n];
    result->run = run;
    result->reason = fault_in(exam, n, run);
    result->status = result->reason ? TRIAL_FAILED : TRIAL_PASSED;
    if (result->status == TRIAL_PASSED && result->trial.refusal) {
        result->status = TRIAL_REFUSED;
        result->reason = result->trial.refusal;
    }
    if (++exam->totals[result->status] > MOST_SPOKEN || result->status != TRIAL_FAILED)
        return;
    Spoken spoken = adapter_run_aloud(adapter, result->rendered);
    result->spoken = heap_copy(&spoken, sizeof spoken);
    if (!fault_in(exam, n, &spoken.run))
        result->reason = text_format("%s; but it passes when run again alone", result->reason);
}

static void run_others(Examination *exam, const Adapter *adapter) {
    Vec(const char *) programs = {0};
    for (size_t n = 1; n < exam->results.count; n++)
        if (exam->results.items[n].rendered)
            VEC_PUSH(&programs, exam->results.items[n].rendered);
    const Adapter *batched = adapter_ignoring_waste(adapter);
    const Run *runs = adapter_run_all(batched, programs.items, programs.count);
    exam->counts = adapter_counts(batched);
    for (size_t n = 1; n < exam->results.count; n++)
        if (exam->results.items[n].rendered)
            judge(exam, adapter, n, runs++);
}

Examination adapter_examine(const Adapter *adapter) {
    Examination exam = {0};
    FormTrials trials = trials_for(adapter);
    for (size_t n = 0; n < trials.count; n++)
        VEC_PUSH(&exam.results, prepared(adapter, trials.items[n]));
    ENSURE(exam.results.count > 0);
    const TrialResult *zero = &exam.results.items[0];
    if (!zero->rendered)
        fail_in(adapter->path, "%s", zero->reason);
    judge(&exam, adapter, 0, adapter_run(adapter, zero->rendered));
    if (zero->status == TRIAL_PASSED)
        run_others(&exam, adapter);
    if (exam.totals[TRIAL_FAILED] > 0)
        adapter_require_tools(adapter);
    for (size_t n = 0; n < trials.count; n++)
        exam.totals[TRIAL_SKIPPED] += exam.results.items[n].status == TRIAL_SKIPPED;
    return exam;
}
