#include "fuzzer/report/counterexample.h"

#include <inttypes.h>

#include "checker/print/print.h"
#include "checker/report/text.h"
#include "checker/surface/rename.h"
#include "fuzzer/laws/moved_seal.h"

static const char *without_final_line_ends(const Source *source) {
    size_t length = source->length;
    while (length > 0 && is_line_end(source->text[length - 1]))
        length--;
    return text_copy(source->text, length);
}

static const char *side_phrase(const Page *page, const Program *side, const Run *run) {
    if (!run)
        return NULL;
    return program_phrase(page, &side->parsed, run);
}

static const char *side_text(const Campaign *campaign, const Program *side) {
    if (campaign_is_on_grift(campaign))
        return without_final_line_ends(side->parsed.source);
    const Expr *expr = side_expr(side);
    if (campaign->lattice)
        return print_expr(expr, (Layout){.as_int = campaign->lattice->program.parsed.says_int});
    return print_expr(rename_by_level(expr, name_for_level), (Layout){0});
}

/* Where the outputs of two Grift programs part, as rows of a report; otherwise NULL. */
static const char *output_rows(const LawTest *test, bool ascii) {
    Claim claim = {test->question.left, test->question.right};
    if (!claim.left.parsed.grift || !test->runs[0] || !test->runs[1])
        return NULL;
    Page page = {.style.ascii = ascii};
    say_output_difference(&page, &claim, test->runs[0], test->runs[1]);
    return buffer_text(&page.buffer);
}

/* NULL unless the adapter has a syntax of its own. */
static const char *rendered_text(const Adapter *adapter, const char *rendered) {
    if (!adapter || !adapter->syntax)
        return NULL;
    return adapter->syntax->statements ? render_entry(adapter, rendered) : rendered;
}

CounterexampleReport counterexample_report(const Campaign *campaign,
                                           const Counterexample *counterexample, bool ascii) {
    const LawTest *test = &counterexample->test;
    const Adapter *adapter = campaign->setup.adapter;
    const Page plain = {.style.ascii = ascii};
    return (CounterexampleReport){
        .index = counterexample->index,
        .finished = counterexample->finished,
        .masked = counterexample->masked,
        .cause = counterexample->cause,
        .known_failure = test->moved_seal ? IMPLICIT_SEALING : NULL,
        .law = LAW_NAMES[test->broken_law],
        .reason = test->failure,
        .left = side_text(campaign, &test->question.left),
        .right = side_text(campaign, &test->question.right),
        .context = test->context ? print_expr(test->context, (Layout){0}) : NULL,
        .left_run = side_phrase(&plain, &test->question.left, test->runs[0]),
        .right_run = side_phrase(&plain, &test->question.right, test->runs[1]),
        .output_rows = output_rows(test, ascii),
        .left_rendered = rendered_text(adapter, test->rendered[0]),
        .right_rendered = rendered_text(adapter, test->rendered[1]),
        .left_file = adapter ? render_file(adapter, &test->rendered[0], 1) : NULL,
        .right_file = adapter ? render_file(adapter, &test->rendered[1], 1) : NULL,
    };
}

void message_put_counterexample(Buffer *out, const CounterexampleReport *report) {
    message_put_number(out, report->index);
    message_put_number(out, report->finished);
    message_put_number(out, report->masked);
#define X(field) message_put_text(out, report->field);
    COUNTEREXAMPLE_TEXTS(X)
#undef X
}

CounterexampleReport message_take_counterexample(Message *in) {
    CounterexampleReport report = {.index = message_take_number(in)};
    report.finished = message_take_number(in);
    report.masked = message_take_number(in);
#define X(field) report.field = message_take_text(in);
    COUNTEREXAMPLE_TEXTS(X)
#undef X
    return report;
}

static void say_implicit_sealing(Page *page) {
    say_row(page, "known", "the failure of " IMPLICIT_SEALING ", and no bug in gradcheck");
    say_row(page, "",
            "the loosening moved a seal: `M @A` seals only where M's type has its variable");
    say_row(page, "",
            "`let x = M @(X = A) in N`, with `seal[X]` and `unseal[X]`, keeps graduality");
}

void say_counterexample(Page *page, const CounterexampleReport *report) {
    say(page, "%s  to %s, at claim %" PRIu64 ": %s\n\n", toned(page, TONE_BAD, "counterexample"),
        toned(page, TONE_STRONG, report->law), report->index, report->reason);
    say_row(page, "left", report->left);
    say_row(page, "right", report->right);
    if (report->context)
        say_row(page, "context", symbols(page, report->context));
    if (report->left_rendered) {
        say_row(page, "its left", report->left_rendered);
        say_row(page, "its right", report->right_rendered);
    }
    if (report->left_run)
        say_row(page, "runs",
                text_format("left %s, right %s", report->left_run, report->right_run));
    if (report->output_rows)
        say(page, "%s", report->output_rows);
    if (report->known_failure)
        say_implicit_sealing(page);
    if (report->cause && report->finished)
        say_row(page, "cause", text_format("%s:", report->cause));
    say_row(page, "replay", report->replay);
}

json_t *json_counterexample(const CounterexampleReport *report) {
    json_t *rendered = JSON_OBJECT_OF("left", json_text(report->left_file), "right",
                                      json_text(report->right_file));
    return JSON_OBJECT_OF("law", json_text(report->law), "left", json_text(report->left), "right",
                          json_text(report->right), "index", json_count(report->index), "reason",
                          json_text(report->reason), "context", json_text(report->context),
                          "rendered", report->left_file ? rendered : json_null(), "replay",
                          json_text(report->replay), "cause",
                          json_text(report->finished ? report->cause : NULL), "known_failure",
                          json_text(report->known_failure));
}

uint64_t counterexample_hash(const CounterexampleReport *report, uint64_t salt) {
    const char *all = text_format("%s\n%s\n%s", report->law, report->left, report->right);
    return text_hash(all, strlen(all), salt);
}
