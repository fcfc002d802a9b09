#include "cli/batch/batch.h"

#include <inttypes.h>

#include "base/arith.h"

void batch_send(Buffer *out, const BatchResult *result) {
    message_put_claim_report(out, &result->claim);
    message_put_number(out, result->status);
}

BatchResult batch_receive(Message *in) {
    BatchResult result = {.claim = message_take_claim_report(in)};
    result.status = (Exit)message_take_number(in);
    return result;
}

ClaimBatch batch_start(const Options *options, uint64_t total) {
    return (ClaimBatch){.options = options,
                        .total = total,
                        .failures = json_array(),
                        .progress = progress_start(options)};
}

void batch_show(ClaimBatch *batch, const Page *page) {
    progress_clear(&batch->progress);
    if (!batch->options->json)
        write_page(batch->options, page);
}

static void add_to_junit(ClaimBatch *batch, const char *path, const ClaimReport *claim,
                         const char *reason) {
    if (batch->options->junit)
        junit_add(&batch->junit, path, MAX(claim->line, 1U), claim->name, reason, claim->evidence);
}

void batch_pass(ClaimBatch *batch, const char *path, const BatchResult *result) {
    batch->passed++;
    add_to_junit(batch, path, &result->claim, NULL);
}

/* A claim that could not be checked outweighs a "no", and that outweighs a "don't know". */
static Exit graver(Exit a, Exit b) {
    static const Exit GRAVEST_FIRST[] = {EXIT_INTERNAL, EXIT_BAD_INPUT, EXIT_NO, EXIT_DONT_KNOW};
    for (size_t i = 0; i < COUNT_OF(GRAVEST_FIRST); i++)
        if (a == GRAVEST_FIRST[i] || b == GRAVEST_FIRST[i])
            return GRAVEST_FIRST[i];
    return EXIT_YES;
}

void batch_fail(ClaimBatch *batch, const char *path, const BatchResult *result, const char *rerun) {
    const ClaimReport *claim = &result->claim;
    batch->status = graver(batch->status, result->status);
    batch->failed++;
    add_to_junit(batch, path, claim, claim->reason);
    Page page = new_page(batch->options);
    say_failed_claim(&page, path, claim, rerun);
    batch_show(batch, &page);
    if (batch->options->json) {
        json_t *json = json_claim_report(path, claim);
        json_object_set_new(json, "rerun", json_text(rerun));
        json_array_append_new(batch->failures, json);
    }
}

void batch_show_progress(ClaimBatch *batch) {
    if (progress_due(&batch->progress))
        progress_show(&batch->progress,
                      text_format("%" PRIu64 " of %" PRIu64 " claims, %" PRIu64 " failed",
                                  batch->passed + batch->failed, batch->total, batch->failed));
}

Exit batch_conclude(ClaimBatch *batch, json_t *more, const char *remark) {
    progress_clear(&batch->progress);
    if (batch->options->junit) {
        Buffer document = junit_document(&batch->junit);
        write_file(batch->options->junit, &document);
    }
    if (batch->options->json) {
        json_t *json = JSON_OBJECT_OF("passed", json_count(batch->passed), "failed",
                                      json_count(batch->failed), "failures", batch->failures);
        json_object_update(json, more);
        write_json(json);
    }
    Page page = new_page(batch->options);
    say(&page, "%s%s\n", remark,
        toned(&page, batch->failed ? TONE_BAD : TONE_GOOD,
              text_format("%" PRIu64 " passed, %" PRIu64 " failed", batch->passed, batch->failed)));
    batch_show(batch, &page);
    return batch->status;
}

const char *path_unlike_a_flag(const char *path) {
    return path[0] == '-' && path[1] ? text_format("./%s", path) : path;
}
