#include "checker/report/type_precision.h"

#include "checker/prove/normalise.h"
#include "checker/prove/shadow.h"
#include "trusted/core/print_type.h"

static const Deriv *canonical_form(const Deriv *c) {
    return equiv_view(normalise(c))->to;
}

json_t *json_deriv_report(const DerivReport *report) {
    json_t *shadows = JSON_OBJECT_OF("up", json_text(show_pert(shadow(report->c, UP))), "dn",
                                     json_text(show_pert(shadow(report->c, DOWN))));
    json_t *json = JSON_OBJECT_OF(
        "source", json_type_text(report->c->source), "target", json_type_text(report->c->target),
        "canonical", json_text(show_deriv(canonical_form(report->c), false)), "shadows", shadows);
    if (report->d)
        json_object_update(json, JSON_OBJECT_OF("equivalent", json_boolean(report->proof), "proof",
                                                json_rewrites(&report->rewrites, (Notation){0}),
                                                "proof_cut", json_boolean(report->rewrites.cut)));
    return json;
}

static void say_proof(Page *page, const DerivReport *report) {
    if (!report->proof) {
        say(page, "\n%s: the second's canonical form is %s\n",
            toned(page, TONE_BAD, "not equivalent"),
            show_deriv_in(canonical_form(report->d), for_people(report->as_int)));
        return;
    }
    say(page, "\n%s\n\n", toned(page, TONE_GOOD, "equivalent"));
    say_row(page, "", text_format("  %s", show_deriv_in(report->c, for_people(report->as_int))));
    for (size_t i = 0; i < report->rewrites.steps.count; i++) {
        Rewrite step = report->rewrites.steps.items[i];
        say_rowf(page, equation_name(step.equation), "≡ %s",
                 show_deriv_in(step.to, for_people(report->as_int)));
    }
    if (report->rewrites.cut)
        say_row(page, "...", "the rest was checked, but is too long to list");
}

void say_deriv_report(Page *page, const DerivReport *report) {
    say_row(page, "source", show_type(report->c->source, report->as_int));
    say_row(page, "target", show_type(report->c->target, report->as_int));
    say_row(page, "canonical",
            show_deriv_in(canonical_form(report->c), for_people(report->as_int)));
    say_row(page, "up shadow", show_pert_in(shadow(report->c, UP), for_people(false)));
    say_row(page, "dn shadow", show_pert_in(shadow(report->c, DOWN), for_people(false)));
    if (report->d)
        say_proof(page, report);
}
