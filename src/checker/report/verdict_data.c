#include "checker/report/verdict_data.h"

#include "base/limits.h"
#include "checker/print/quote.h"
#include "checker/probe/prober/fault.h"
#include "checker/report/new_errors.h"
#include "checker/report/rewriting.h"
#include "checker/report/text.h"
#include "trusted/core/print_type.h"

enum { MOST_STEPS = 200 };

static json_t *json_explained(const Verdict *verdict, NewError error, Culprits culprits) {
    const Probe *probe = error.probe;
    const Source *source = verdict->claim.left.parsed.source;
    json_t *json = json_claim_probe(&verdict->claim, probe);
    json_object_set_new(json, "fault", json_text(FAULT_NAMES[error.fault]));
    if (!probe->in.left_run->by_adapter) {
        json_object_set_new(
            json, "blame",
            json_parsed_blame(&verdict->claim.left.parsed, &probe->in.left_run->blame));
        json_object_set_new(json, "annotations", json_culprits(culprits, source));
    }
    return json;
}

static json_t *json_first_new_error(const Verdict *verdict) {
    const Probe *probe = verdict->probing.new_error;
    if (!probe)
        return json_null();
    NewError error = {probe, fault_of(probe, verdict->claim.left.term->type)};
    return json_explained(verdict, error, verdict_culprits(verdict, probe));
}

json_t *json_new_errors(const Verdict *verdict) {
    json_t *list = json_array();
    NewErrorList errors = verdict->probing.new_errors;
    for (size_t n = 0; n < errors.count; n++)
        json_array_append_new(
            list, json_explained(verdict, errors.items[n], new_error_culprits(verdict, n)));
    return list;
}

static json_t *json_program(const Term *term) {
    return json_text(expr_text(quote(term), (Layout){0}, MAX_SHOWN_BYTES));
}

static json_t *json_rewriting(const Verdict *verdict) {
    const Rewriting *proof = verdict->rewriting;
    if (!proof)
        return json_null();
    ShownSteps lines = shown_steps(verdict, false, MOST_STEPS, MAX_QUOTED_BYTES);
    json_t *steps = json_array();
    for (const ShownStep *line = lines.items; line < lines.items + lines.count; line++)
        json_array_append_new(
            steps, JSON_OBJECT_OF("side", json_text(step_side_name(line->step)), "law",
                                  json_text(EXTENSIONAL_LAW_NAMES[line->step->use.law]), "from",
                                  json_text(line->from), "to", json_text(line->to)));
    return JSON_OBJECT_OF("steps", steps, "cut", json_boolean(lines.count < proof->steps.count),
                          "left", json_program(proof->judgment.left), "right",
                          json_program(proof->judgment.right), "precision",
                          json_text(show_deriv(proof->judgment.proof->c, false)));
}

static json_t *json_mismatch(const Verdict *verdict) {
    const Explanation *why = &verdict->mismatch;
    return JSON_OBJECT_OF("left", json_position(verdict->claim.left.parsed.source, why->left),
                          "right", json_position(verdict->claim.right.parsed.source, why->right),
                          "reason", json_text(why->reason), "converse", json_boolean(why->converse),
                          "retraction", json_boolean(why->retraction), "explicit_form",
                          json_text(why->explicit_form));
}

static json_t *json_lockstep(const Verdict *verdict) {
    const Validation *in = &verdict->empty;
    return JSON_OBJECT_OF("holds", json_truth(verdict_agreement(verdict).lockstep), "left",
                          json_parsed_run(&verdict->claim.left.parsed, in->left_synced_run),
                          "right",
                          json_parsed_run(&verdict->claim.right.parsed, in->right_synced_run),
                          "perturbations", json_count(in->synced.perturbations));
}

static json_t *json_bisimilar(const Verdict *verdict) {
    Agreement agreement = verdict_agreement(verdict);
    return JSON_OBJECT_OF("left", json_truth(agreement.left_bisimilar), "right",
                          json_truth(agreement.right_bisimilar));
}

static json_t *json_precision(const Verdict *verdict) {
    const Deriv *c = verdict->empty.proof->c;
    if (verdict->claim.left.parsed.grift)
        return json_text(precision_text(&(Page){.style.ascii = true}, &verdict->claim, c));
    return json_text(show_deriv(c, false));
}

json_t *json_verdict(const Verdict *verdict) {
    const Validation *in = &verdict->empty;
    json_t *json = json_object();
    json_object_set_new(json, "verdict", json_text(VERDICT_NAMES[verdict->kind]));
    json_object_set_new(json, "derivable", json_boolean(in->proof));
    json_object_set_new(json, "precision", in->proof ? json_precision(verdict) : json_null());
    json_object_set_new(json, "left", json_program_run(&verdict->claim.left, in->left_run));
    json_object_set_new(json, "right", json_program_run(&verdict->claim.right, in->right_run));
    json_object_set_new(json, "lockstep", in->synchronised ? json_lockstep(verdict) : json_null());
    json_object_set_new(json, "bisimilar",
                        in->synchronised ? json_bisimilar(verdict) : json_null());
    json_object_set_new(json, "mismatch", in->proof ? json_null() : json_mismatch(verdict));
    json_object_set_new(json, "witness",
                        json_claim_probe(&verdict->claim, verdict_witness(verdict)));
    json_object_set_new(json, "new_error", json_first_new_error(verdict));
    json_object_set_new(json, "moved_seal",
                        json_claim_probe(&verdict->claim, verdict->probing.moved_seal));
    json_object_set_new(json, "probes", json_count(verdict->probing.probes));
    json_object_set_new(json, "undecided", json_count(verdict->probing.undecided));
    json_object_set_new(json, "new_errors",
                        json_text(NEW_ERRORS_NAMES[verdict_new_errors(verdict)]));
    json_object_set_new(json, "all_new_errors", json_new_errors(verdict));
    json_object_set_new(json, "callers", json_text(CALLERS_NAMES[verdict->options.callers.kind]));
    json_object_set_new(json, "basis", json_text(BASIS_NAMES[verdict_basis(verdict)]));
    json_object_set_new(json, "theorem", json_text(verdict_theorem(verdict)));
    json_object_set_new(json, "rewriting", json_rewriting(verdict));
    json_object_set_new(json, "basis_if_extensional",
                        json_text(BASIS_NAMES[verdict_basis_if_extensional(verdict)]));
    return json;
}
