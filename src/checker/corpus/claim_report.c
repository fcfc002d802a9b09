#include "checker/corpus/claim_report.h"

#include "checker/report/text.h"
#include "checker/report/verdict.h"

void mark_failed(ClaimReport *report, const char *expected, const char *happened,
                 const Failure *failure, Page *evidence) {
    report->expected = expected;
    report->happened = happened;
    report->reason = text_format("expected %s, got %s", expected, happened);
    if (failure)
        report->reason = text_format("%s: %s", report->reason, failure->message);
    report->evidence = buffer_text(&evidence->buffer);
}

ClaimReport claim_report(const ClaimEntry *claim, const ClaimResult *result, bool ascii) {
    ClaimReport report = {.name = claim_name(claim), .line = claim->line};
    if (!result->expected)
        return report;
    Page evidence = {.style.ascii = ascii};
    if (result->failure)
        say_failure(&evidence, result->failure);
    else
        say_verdict(&evidence, &result->verdict);
    mark_failed(&report, result->expected, result->happened, result->failure, &evidence);
    report.update = (HeaderEdit){claim->header, result->new_header};
    return report;
}

void message_put_claim_report(Buffer *out, const ClaimReport *report) {
    message_put_text(out, report->name);
    message_put_number(out, report->line);
    message_put_text(out, report->expected);
    if (!report->expected)
        return;
    message_put_text(out, report->happened);
    message_put_text(out, report->reason);
    message_put_text(out, report->evidence);
    put_bytes(out, &report->update.header, sizeof(Span));
    message_put_text(out, report->update.text);
}

ClaimReport message_take_claim_report(Message *in) {
    ClaimReport report = {.name = message_take_text(in)};
    report.line = (uint32_t)message_take_number(in);
    report.expected = message_take_text(in);
    if (!report.expected)
        return report;
    report.happened = message_take_text(in);
    report.reason = message_take_text(in);
    report.evidence = message_take_text(in);
    message_take_bytes(in, &report.update.header, sizeof(Span));
    report.update.text = message_take_text(in);
    return report;
}

json_t *json_claim_report(const char *file, const ClaimReport *report) {
    return JSON_OBJECT_OF("name", json_text(report->name), "file", json_text(file), "line",
                          report->line ? json_count(report->line) : json_null(), "reason",
                          json_text(report->reason), "expected", json_text(report->expected), "got",
                          json_text(report->happened));
}

void say_failed_claim(Page *page, const char *file, const ClaimReport *report, const char *rerun) {
    say(page, "%s  ", toned(page, TONE_BAD, "FAIL"));
    if (report->line)
        say(page, "%s:%u: ", file, report->line);
    say(page, "%s\n", toned(page, TONE_STRONG, report->name));
    say_row(page, "expected", report->expected);
    say_row(page, "got", report->happened);
    say(page, "\n");
    say_indented(page, "    ", report->evidence);
    say(page, "\n");
    say_row(page, "rerun", rerun);
    say(page, "\n");
}
