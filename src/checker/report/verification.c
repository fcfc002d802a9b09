#include "checker/report/verification.h"

#include "checker/check/verdict.h"
#include "checker/report/text.h"
#include "checker/report/verdict.h"
#include "trusted/core/print_type.h"

static void say_term(Page *page, const Program *program, const char *side, const Term *term) {
    if (program->parsed.grift) {
        say_excerpt(page, program->parsed.source, term->span, text_format("the %s term", side));
        return;
    }
    say_excerpt(page, program->parsed.source, term->span,
                text_format("the %s term, of type %s", side,
                            quote_type(term->type, program->parsed.says_int)));
}

static const char *theorem_of(const Claim *claim, Verification result) {
    return result.proof && result.steps == 0 ? theorem_for_derivation(claim) : NULL;
}

/* Ends the first line of an accepted proof's report. */
static void say_grounds(Page *page, const Claim *claim, Verification result) {
    const char *theorem = theorem_of(claim, result);
    if (theorem) {
        say(page, "\n\n  %s\n", theorem_phrase(theorem));
        return;
    }
    const char *caveat = result.steps > 0 ? "by rewriting" : PERTURB_CAVEAT;
    say(page, "  (%s)\n", toned(page, TONE_UNSURE, caveat));
}

void say_verification(Page *page, const Claim *claim, const Source *file, Verification result) {
    const char *left = program_name(&claim->left);
    const char *right = program_name(&claim->right);
    if (result.proof) {
        say(page, "%s  %s ⊑ %s : %s", toned(page, TONE_GOOD, "verified"), left, right,
            precision_text(page, claim, result.proof->c));
        say_grounds(page, claim, result);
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

json_t *json_verification(const Claim *claim, Verification result) {
    Basis basis = result.steps > 0 ? BASIS_REWRITING : BASIS_DERIVATION;
    return JSON_OBJECT_OF("verified", json_boolean(result.proof), "reason",
                          json_text(result.refusal), "node",
                          result.at_node ? json_count(result.node) : json_null(), "basis",
                          json_text(result.proof ? BASIS_NAMES[basis] : NULL), "theorem",
                          json_text(theorem_of(claim, result)));
}
