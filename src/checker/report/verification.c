#include "checker/report/verification.h"

#include "checker/check/verdict.h"
#include "checker/report/text.h"
#include "trusted/core/print_type.h"

static void say_term(Page *page, const Program *program, const char *side, const Term *term) {
    say_excerpt(page, program->parsed.source, term->span,
                text_format("the %s term, of type %s", side,
                            quote_type(term->type, program->parsed.says_int)));
}

void say_verification(Page *page, const Claim *claim, const Source *file, Verification result) {
    const char *left = program_name(&claim->left);
    const char *right = program_name(&claim->right);
    if (result.proof) {
        say(page, "%s  %s ⊑ %s : %s", toned(page, TONE_GOOD, "verified"), left, right,
            quote_deriv(result.proof->c, claim_says_int(claim)));
        if (result.steps > 0)
            say(page, "  (%s)", toned(page, TONE_UNSURE, "by rewriting"));
        say(page, "\n");
        return;
    }
    say(page, "%s  %s ⊑ %s\n\n  %s", toned(page, TONE_BAD, "refused"), left, right, file->name);
    if (result.at_node)
        say(page, ", node %zu", result.node);
    say(page, ": %s\n", symbols(page, result.refusal));
    if (result.refused.proof) {
        say_term(page, &claim->left, "left", result.refused.left);
        say_term(page, &claim->right, "right", result.refused.right);
    }
}

json_t *json_verification(Verification result) {
    Basis basis = result.steps > 0 ? BASIS_REWRITING : BASIS_DERIVATION;
    return JSON_OBJECT_OF("verified", json_boolean(result.proof), "reason",
                          json_text(result.refusal), "node",
                          result.at_node ? json_count(result.node) : json_null(), "basis",
                          json_text(result.proof ? BASIS_NAMES[basis] : NULL));
}
