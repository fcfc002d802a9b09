#include "adapter/report/report.h"

static const char *const STATUS_NAMES[TRIAL_STATUS_COUNT] = {[TRIAL_PASSED] = "passed",
                                                             [TRIAL_FAILED] = "failed",
                                                             [TRIAL_SKIPPED] = "skipped",
                                                             [TRIAL_REFUSED] = "refused"};

void say_cuts(Page *page, Cuts cuts) {
    for (size_t i = 0; i < cuts.count; i++) {
        Cut cut = cuts.items[i];
        say(page, "%s: %s %s\n", toned(page, TONE_STRONG, source_place(cut.node->file, cut.span)),
            toned(page, TONE_UNSURE, "warning:"), CUT_MESSAGE);
        put_excerpt(&page->buffer, cut.node->file, cut.span, "");
    }
}

void say_spoken(Page *page, const Spoken *spoken) {
    size_t line = spoken->first_line;
    for (const char *rest = spoken->program; *rest; line++) {
        const char *number = toned(page, TONE_FAINT, text_format("%-4zu", line));
        say_row(page, line == spoken->first_line ? "program" : "",
                text_format("%s %s", number, take_line(&rest)));
    }
    const char *words = *spoken->words ? spoken->words : "(none)";
    for (const char *label = "output"; *words; label = "")
        say_row(page, label, take_line(&words));
}

json_t *json_spoken(const Spoken *spoken) {
    return JSON_OBJECT_OF("rendered", json_text(spoken->program), "first_line",
                          json_count(spoken->first_line), "output", json_text(spoken->words));
}

static void say_failed(Page *page, const TrialResult *result) {
    say(page, "%s  %s: %s\n", toned(page, TONE_BAD, "failed"), result->trial.name, result->reason);
    say_row(page, "from", result->trial.source);
    if (result->spoken)
        say_spoken(page, result->spoken);
    else
        say_row(page, "output", result->run->detail);
    say(page, "\n");
}

void say_examination(Page *page, const Examination *exam) {
    const size_t *totals = exam->totals;
    for (size_t i = 0; i < exam->results.count; i++)
        if (exam->results.items[i].status == TRIAL_FAILED)
            say_failed(page, &exam->results.items[i]);
    const char *headline = text_format(
        "%s: %zu passed, %zu failed, %zu skipped", text_count(exam->results.count, "trial"),
        totals[TRIAL_PASSED], totals[TRIAL_FAILED], totals[TRIAL_SKIPPED]);
    if (totals[TRIAL_REFUSED] > 0)
        headline = text_format("%s, %zu refused by design", headline, totals[TRIAL_REFUSED]);
    say(page, "%s\n", toned(page, totals[TRIAL_FAILED] ? TONE_BAD : TONE_GOOD, headline));
    for (size_t i = 0; i < exam->results.count; i++) {
        const TrialResult *result = &exam->results.items[i];
        if (!result->rendered || result->status == TRIAL_REFUSED)
            say_row(page, STATUS_NAMES[result->status],
                    text_format("%s: %s", result->trial.name, result->reason));
    }
    AdapterCounts counts = exam->counts;
    if (counts.compilations > counts.programs)
        say_row(page, "batches",
                text_format("some were spoilt: %s took %s", text_count(counts.programs, "program"),
                            text_count(counts.compilations, "compilation")));
}

static json_t *json_trial(const TrialResult *result) {
    json_t *json = JSON_OBJECT_OF(
        "form", json_text(result->trial.name), "source", json_text(result->trial.source), "status",
        json_text(STATUS_NAMES[result->status]), "reason", json_text(result->reason));
    if (result->run)
        json_object_set_new(json, "run", json_run(result->run, NULL, NULL));
    if (result->spoken)
        json_object_update(json, json_spoken(result->spoken));
    return json;
}

json_t *json_examination(const Adapter *adapter, const Examination *exam) {
    json_t *json = JSON_OBJECT_OF("adapter", json_text(adapter->path));
    for (int status = 0; status < TRIAL_STATUS_COUNT; status++)
        json_object_set_new(json, STATUS_NAMES[status], json_count(exam->totals[status]));
    json_object_set_new(json, "programs", json_count(exam->counts.programs));
    json_object_set_new(json, "compilations", json_count(exam->counts.compilations));
    json_t *trials = json_array();
    for (size_t i = 0; i < exam->results.count; i++)
        json_array_append_new(trials, json_trial(&exam->results.items[i]));
    json_object_set_new(json, "trials", trials);
    return json;
}
