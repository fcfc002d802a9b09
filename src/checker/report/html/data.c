#include "checker/report/html/data.h"
#include "checker/grift/ending.h"
#include "checker/probe/prober/fault.h"

#include "base/arith.h"
#include "base/limits.h"
#include "checker/prove/type_names.h"
#include "checker/report/html/timeline.h"
#include "checker/report/outline.h"
#include "checker/report/text.h"
#include "checker/report/verdict.h"
#include "trusted/core/print_type.h"

enum {
    MAX_SOURCE_BYTES = 200000,
    MAX_NODES = 5000,
    MAX_DERIVATION_BYTES = 2000000,
    MAX_REWRITES = 24,
    /* Enough for M* and N* at the default fuel, even if each step has a new cause. */
    MAX_STRETCHES = 2 * DEFAULT_FUEL,
};

static json_t *span_data(Span span) {
    if (!span_is_written(span))
        return json_null();
    return json_pack("[oo]", json_count(span.start), json_count(span.end));
}

static json_t *source_data(const Program *program) {
    const Source *source = program->parsed.source;
    Buffer text = {.limit = MAX_SOURCE_BYTES};
    if (source)
        put(&text, source->text);
    else
        put_expr(&text, program->parsed.expr, (Layout){.multiline = true});
    return JSON_OBJECT_OF("name", json_text(program_name(program)), "text",
                          json_text(buffer_text(&text)), "firstLine",
                          json_count(source ? source->lines_before + 1 : 1), "cut",
                          json_boolean(text.cut));
}

static const char *blame_text(const Blame *blame, bool as_int) {
    const char *advice = blame_advice(blame, as_int);
    if (!advice)
        return blame_sentence(blame, as_int);
    return text_format("%s (%s)", blame_sentence(blame, as_int), advice);
}

static json_t *grift_ending_data(const Parsed *program, const Run *run) {
    GriftBlame blame = {0};
    if (run->outcome == OUTCOME_ERROR)
        blame = grift_blame(program->grift, &run->blame);
    const char *phrase = program_phrase(&(Page){0}, program, run);
    Buffer output = grift_output(run);
    Buffer shown = {.limit = MAX_QUOTED_BYTES};
    put(&shown, buffer_text(&output));
    if (output.length > 0)
        phrase = text_format("%s, and prints \"%s\"", phrase, buffer_text(&shown));
    return JSON_OBJECT_OF("outcome", json_text(OUTCOME_NAMES[run->outcome]), "phrase",
                          json_text(phrase), "blame", json_text(blame.message), "span",
                          span_data(blame.span));
}

static json_t *ending_data(const Parsed *program, const Run *run, bool as_int) {
    if (program->grift)
        return grift_ending_data(program, run);
    bool blamed = run->outcome == OUTCOME_ERROR && !run->by_adapter;
    Page plain = {0};
    return JSON_OBJECT_OF("outcome", json_text(OUTCOME_NAMES[run->outcome]), "phrase",
                          json_text(run_phrase(&plain, run)), "blame",
                          json_text(blamed ? blame_text(&run->blame, as_int) : NULL), "span",
                          blamed ? span_data(run->blame.site->span) : json_null());
}

static json_t *cause_data(const Term *program, const Term *cause, bool as_int) {
    Notation notation = notation_at(program, cause->span, as_int);
    notation.grouped = true;
    Buffer text = {.limit = MAX_QUOTED_BYTES};
    switch (cause_kind(cause)) {
    case CAUSE_CAST:
        if (!term_is_cast(cause)) {
            put(&text, "of a write");
            break;
        }
        put(&text, cause->kind == TERM_UP ? "up[" : "dn[");
        put_deriv_briefly(&text, cause->cast, notation);
        put(&text, "]");
        break;
    case CAUSE_CALL:
    case CAUSE_READ: break;
    case CAUSE_PERTURBATION:
        put(&text, "perturb[");
        put_pert(&text, cause->pert, notation);
        put(&text, "]");
        break;
    }
    return JSON_OBJECT_OF("kind", json_text(CAUSE_NAMES[cause_kind(cause)]), "text",
                          json_text(buffer_text(&text)), "span", span_data(cause->span));
}

static json_t *timeline_data(const Term *term, RunSettings settings, bool as_int) {
    Trace trace = trace_term(term, settings, MAX_STRETCHES);
    Timeline timeline = timeline_of(&trace);
    json_t *causes = json_array();
    for (size_t i = 0; i < timeline.causes.count; i++)
        json_array_append_new(causes, cause_data(term, timeline.causes.items[i], as_int));
    json_t *phrases = json_array();
    for (size_t i = 0; i < timeline.phrases.count; i++) {
        Phrase phrase = timeline.phrases.items[i];
        json_array_append_new(phrases, json_count(phrase.prefix));
        json_array_append_new(phrases, json_count(phrase.cause));
        json_array_append_new(phrases, json_count(phrase.steps));
    }
    return JSON_OBJECT_OF("causes", causes, "phrases", phrases, "cut", json_boolean(timeline.cut));
}

static json_t *run_data(const char *name, const Parsed *program, const Term *term, const Run *run,
                        RunSettings settings, bool as_int) {
    return JSON_OBJECT_OF("name", json_text(name), "ending", ending_data(program, run, as_int),
                          "timeline",
                          run->by_adapter ? json_null() : timeline_data(term, settings, as_int));
}

static json_t *runs_data(const Verdict *v) {
    const Validation *in = &v->empty;
    bool as_int = claim_says_int(&v->claim);
    RunSettings plain = v->options.run;
    json_t *m = run_data("M", &v->claim.left.parsed, in->left, in->left_run, plain, as_int);
    json_t *n = run_data("N", &v->claim.right.parsed, in->right, in->right_run, plain, as_int);
    if (!in->synchronised)
        return json_pack("[oo]", m, n);
    RunSettings synced = settings_for_synced(plain);
    json_t *m_star =
        run_data("M*", &v->claim.left.parsed, in->synced.left, in->left_synced_run, synced, as_int);
    json_t *n_star = run_data("N*", &v->claim.right.parsed, in->synced.right, in->right_synced_run,
                              synced, as_int);
    return json_pack("[oooo]", m, m_star, n_star, n);
}

/* The timelines show the empty context. Where that is not the whole story, the answer says so. */
static json_t *relation_data(const Verdict *v, const char *name, Truth here, Truth in_probes) {
    const char *where = NULL;
    Truth truth = here;
    if (here != TRUTH_FALSE && in_probes == TRUTH_FALSE) {
        truth = TRUTH_FALSE;
        where = "in the context that is shown above";
    } else if (here == TRUTH_TRUE && v->empty.left_run->outcome == OUTCOME_VALUE &&
               !verdict_runs_are_conclusive(v)) {
        if (!v->empty.proof || nothing_concluded(&v->probing))
            truth = TRUTH_UNKNOWN;
        where = text_format("%s %s", truth == TRUTH_TRUE ? "in" : "but unbroken in",
                            contexts_tried(&v->probing));
    }
    return JSON_OBJECT_OF("name", json_text(name), "holds", json_truth(truth), "where",
                          json_text(where));
}

static json_t *relations_data(const Verdict *v) {
    const Validation *in = &v->empty;
    if (!in->synchronised)
        return json_pack("[o]", relation_data(v, "below", in->below,
                                              verdict_witness(v) ? TRUTH_FALSE : in->below));
    Agreement all = verdict_agreement(v);
    return json_pack("[ooo]", relation_data(v, "bisimilar", in->left_bisimilar, all.left_bisimilar),
                     relation_data(v, "lockstep", in->lockstep, all.lockstep),
                     relation_data(v, "bisimilar", in->right_bisimilar, all.right_bisimilar));
}

static const char *rewrites_text(const OutlineNode *node) {
    if (node->judgment.proof->rule != RULE_EQUIV)
        return "";
    const Rewrites *chain = &node->rewrites;
    Buffer out = {0};
    putf(&out, "  %s", quote_deriv_in(node->judgment.proof->premises[0]->c, node->notation));
    for (size_t i = 0; i < MIN(chain->steps.count, (size_t)MAX_REWRITES); i++)
        putf(&out, "\n≡ %s   by %s", quote_deriv_in(chain->steps.items[i].to, node->notation),
             equation_name(chain->steps.items[i].equation));
    if (chain->cut || chain->steps.count > MAX_REWRITES)
        putf(&out, "\n≡ %s   by more rewrites, not shown", node->c);
    return buffer_text(&out);
}

static json_t *node_data(const OutlineNode *node, const char *rewrites) {
    Judgment j = node->judgment;
    Page plain = {0};
    return JSON_OBJECT_OF(
        "rule", json_text(RULE_NAMES[j.proof->rule]), "depth", json_count(node->depth), "delta",
        json_text(outline_context(&plain, node)), "left", json_text(node->left), "right",
        json_text(node->right), "c", json_text(node->c), "rewrites", json_text(rewrites), "spans",
        json_pack("[oo]", span_data(j.left->span), span_data(j.right->span)));
}

static json_t *derivation_data(const Validation *in, bool as_int) {
    Outline outline = outline_of((Judgment){in->proof, in->left, in->right}, as_int, MAX_NODES);
    json_t *nodes = json_array();
    size_t i = 0;
    for (size_t bytes = 0; i < outline.nodes.count && bytes < MAX_DERIVATION_BYTES; i++) {
        const OutlineNode *node = &outline.nodes.items[i];
        const char *rewrites = rewrites_text(node);
        json_array_append_new(nodes, node_data(node, rewrites));
        bytes += strlen(node->delta) + strlen(node->left) + strlen(node->right) + strlen(node->c) +
                 strlen(rewrites);
    }
    return JSON_OBJECT_OF("nodes", nodes, "cut",
                          json_boolean(outline.cut || i < outline.nodes.count));
}

static json_t *mismatch_data(const Explanation *why) {
    return JSON_OBJECT_OF("reason", json_text(why->reason), "spans",
                          json_pack("[oo]", span_data(why->left), span_data(why->right)),
                          "converse", json_boolean(why->converse), "retraction",
                          json_boolean(why->retraction), "explicitForm",
                          json_text(why->explicit_form));
}

static json_t *probe_data(const Claim *claim, const Probe *probe, bool as_int) {
    if (!probe)
        return json_null();
    const char *context = NULL;
    if (probe->context)
        context = expr_text(probe->context, (Layout){.as_int = as_int}, MAX_SHOWN_BYTES);
    return JSON_OBJECT_OF(
        "context", json_text(context), "endings",
        json_pack("[oo]", ending_data(&claim->left.parsed, probe->in.left_run, as_int),
                  ending_data(&claim->right.parsed, probe->in.right_run, as_int)));
}

static json_t *new_errors_data(const Claim *claim, NewErrorList errors, bool as_int) {
    json_t *list = json_array();
    for (size_t i = 0; i < errors.count; i++) {
        json_t *error = probe_data(claim, errors.items[i].probe, as_int);
        json_object_set_new(error, "fault", json_text(FAULT_NAMES[errors.items[i].fault]));
        json_array_append_new(list, error);
    }
    return list;
}

json_t *html_data(const Verdict *v) {
    const Validation *in = &v->empty;
    bool as_int = claim_says_int(&v->claim);
    const Probe *witness = verdict_witness(v);
    json_t *data = JSON_OBJECT_OF(
        "verdict", json_text(VERDICT_NAMES[v->kind]), "semantics",
        json_text(in->left_run->by_adapter ? NULL : v->options.run.semantics->name), "contexts",
        json_count((uint64_t)v->probing.probes + 1), "sources",
        json_pack("[oo]", source_data(&v->claim.left), source_data(&v->claim.right)));
    json_object_set_new(data, "derivation", in->proof ? derivation_data(in, as_int) : json_null());
    json_object_set_new(data, "mismatch", in->proof ? json_null() : mismatch_data(&v->mismatch));
    json_object_set_new(data, "witness", probe_data(&v->claim, witness, as_int));
    json_object_set_new(data, "disagreement",
                        probe_data(&v->claim, witness ? NULL : v->probing.disagreement, as_int));
    json_object_set_new(data, "movedSeal", probe_data(&v->claim, v->probing.moved_seal, as_int));
    json_object_set_new(data, "allNewErrors",
                        new_errors_data(&v->claim, v->probing.new_errors, as_int));
    json_object_set_new(data, "runs", runs_data(v));
    json_object_set_new(data, "relations", relations_data(v));
    json_object_set_new(data, "theorem", json_text(verdict_theorem(v)));
    json_object_set_new(data, "caveat", json_text(basis_caveat(v)));
    json_object_set_new(data, "newErrors", json_text(NEW_ERRORS_NAMES[verdict_new_errors(v)]));
    return data;
}
