/* The requests about two programs. */
#include "checker/grift/ending.h"
#include "checker/prove/proof_file.h"
#include "checker/report/html/data.h"
#include "checker/report/latex/document.h"
#include "checker/report/text.h"
#include "checker/report/verdict.h"
#include "checker/report/verdict_data.h"
#include "playground/answers.h"

static Verdict verdict_on(const Request *request) {
    Claim claim = request_claim(request);
    return check_claim(claim, request_check_options(request));
}

static void underline(json_t *list, const char *side, const char *kind, Span span,
                      const char *message) {
    if (!span_is_written(span))
        return;
    json_array_append_new(list,
                          JSON_OBJECT_OF("side", json_text(side), "kind", json_text(kind), "start",
                                         json_count(span.start), "end", json_count(span.end),
                                         "message", json_text(message)));
}

static void underline_blame(json_t *list, const Claim *claim, const char *side, const Run *run) {
    if (run->outcome != OUTCOME_ERROR)
        return;
    const Program *program = text_equal(side, "left") ? &claim->left : &claim->right;
    if (program->parsed.grift) {
        GriftBlame blame = grift_blame(program->parsed.grift, &run->blame);
        underline(list, side, "blame", blame.span, blame.message);
        return;
    }
    underline(list, side, "blame", run->blame.site->span,
              blame_sentence(&run->blame, claim_says_int(claim)));
}

static json_t *underlines(const Verdict *verdict) {
    json_t *list = json_array();
    const Claim *claim = &verdict->claim;
    if (!verdict->empty.proof && verdict->kind != VERDICT_PROVED) {
        underline(list, "left", "mismatch", verdict->mismatch.left, verdict->mismatch.reason);
        underline(list, "right", "mismatch", verdict->mismatch.right, verdict->mismatch.reason);
    }
    underline_blame(list, claim, "left", verdict->empty.left_run);
    underline_blame(list, claim, "right", verdict->empty.right_run);
    const Probe *witness = verdict_witness(verdict);
    if (witness && witness->context) {
        underline_blame(list, claim, "left", witness->in.left_run);
        underline_blame(list, claim, "right", witness->in.right_run);
    }
    NewErrorList errors = verdict->probing.new_errors;
    for (size_t i = 0; i < errors.count; i++)
        if (errors.items[i].probe->context)
            underline_blame(list, claim, "left", errors.items[i].probe->in.left_run);
    return list;
}

json_t *answer_check(const Request *request) {
    Verdict verdict = verdict_on(request);
    Page report = {0};
    say_verdict(&report, &verdict);
    return JSON_OBJECT_OF("verdict", json_verdict(&verdict), "data", html_data(&verdict), "report",
                          json_text(buffer_text(&report.buffer)), "underlines",
                          underlines(&verdict));
}

json_t *answer_proof(const Request *request) {
    Verdict verdict = verdict_on(request);
    Buffer out = {0};
    if (verdict.rewriting)
        put_rewriting_file(&out, verdict.rewriting, verdict.empty.left, verdict.empty.right);
    else if (verdict.empty.proof)
        put_proof_file(&out, verdict_judgment(&verdict));
    else
        fail("there is no derivation");
    return JSON_OBJECT_OF("text", json_text(buffer_text(&out)));
}

json_t *answer_latex(const Request *request) {
    Verdict verdict = verdict_on(request);
    if (!verdict.empty.proof)
        fail("there is no derivation");
    Buffer out = {0};
    put_latex(&out, &verdict);
    return JSON_OBJECT_OF("text", json_text(buffer_text(&out)));
}
