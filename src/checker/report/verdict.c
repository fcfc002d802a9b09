#include "checker/report/verdict.h"

#include "checker/report/new_errors.h"
#include "checker/report/rewriting.h"
#include "checker/report/text.h"
#include "checker/report/wrap.h"
#include "trusted/core/print_type.h"

static void say_explicit_form(Page *page, const Verdict *verdict) {
    const Source *source = verdict->claim.left.parsed.source;
    say_rowf(page, "note",
             "a named seal never moves; on both sides, write the `@` at %s like this:",
             source_place(source, verdict->empty.mismatch.left->span));
    say_label(page, "");
    say(page, "  %s\n", verdict->mismatch.explicit_form);
}

static void say_mismatch(Page *page, const Verdict *verdict) {
    say(page, "none: %s\n", verdict->mismatch.reason);
    if (verdict->claim.left.parsed.source) {
        say_excerpt(page, verdict->claim.left.parsed.source, verdict->mismatch.left, "");
        say_excerpt(page, verdict->claim.right.parsed.source, verdict->mismatch.right, "");
    }
    if (verdict->mismatch.explicit_form)
        say_explicit_form(page, verdict);
    if (verdict->mismatch.converse)
        say_rowf(page, "note", "it is derivable the other way round: %s ⊑ %s",
                 program_name(&verdict->claim.right), program_name(&verdict->claim.left));
    if (verdict->mismatch.retraction && !verdict->claim.left.parsed.grift) {
        say_row(page, "note",
                "only retraction is missing: the rules cannot cancel dn[c] up[c] on the left");
    }
    Basis basis = verdict_basis_if_extensional(verdict);
    if (basis != BASIS_NONE)
        say_row(page, "note", text_format("--extensional proves it, by %s", BASIS_NAMES[basis]));
}

static void say_bisimilarity(Page *page, Agreement a) {
    say_label(page, "bisimilar");
    if (a.left_bisimilar == TRUTH_TRUE && a.right_bisimilar == TRUTH_TRUE)
        say(page, "each program ≈ its synchronised form\n");
    else
        say(page, "left ≈ its synchronised form: %s; right ≈ its own: %s\n",
            truth_word(page, a.left_bisimilar), truth_word(page, a.right_bisimilar));
}

static void say_synchronised(Page *page, const Verdict *verdict) {
    Agreement agreement = verdict_agreement(verdict);
    const Probe *disagreement = verdict->probing.disagreement;
    const Validation *shown = &verdict->empty;
    if (disagreement && agreement.lockstep == TRUTH_FALSE)
        shown = &disagreement->in;
    say_label(page, "lock-step");
    say(page, "%s with %s: ", truth_word(page, agreement.lockstep),
        text_count(shown->synced.perturbations, "perturbation"));
    say_both_runs(page, &verdict->claim, shown->left_synced_run, shown->right_synced_run);
    say_bisimilarity(page, agreement);
}

const char *theorem_phrase(const char *theorem) {
    return text_format("covered by the Coq theorem `%s`", theorem);
}

const char *basis_caveat(const Verdict *verdict) {
    Basis basis = verdict_basis(verdict);
    if (basis == BASIS_NONE || verdict_theorem(verdict))
        return NULL;
    if (basis == BASIS_DERIVATION)
        return PERTURB_CAVEAT;
    if (!verdict->empty.proof)
        return text_format("by %s", BASIS_NAMES[basis]);
    const char *semantics = "this implementation";
    if (!verdict->empty.left_run->by_adapter)
        semantics = text_format("`%s`", verdict->options.run.semantics->name);
    return text_format("%s: no theorem covers %s",
                       basis == BASIS_EVALUATION ? "by evaluation" : "only tested", semantics);
}

static void say_headline(Page *page, const Verdict *verdict) {
    const char *caveat = basis_caveat(verdict);
    Paragraph p = paragraph_start(page, "", "    ");
    paragraph_add(&p, "", verdict_word(page, verdict->kind));
    paragraph_add(&p, "  ", program_name(&verdict->claim.left));
    paragraph_add(&p, " ",
                  text_format("%s %s", symbols(page, "⊑"), program_name(&verdict->claim.right)));
    if (verdict->empty.proof)
        paragraph_add(
            &p, " ",
            text_format(": %s", precision_text(page, &verdict->claim, verdict->empty.proof->c)));
    if (caveat)
        paragraph_add(&p, "  ", text_format("(%s)", toned(page, TONE_UNSURE, caveat)));
    paragraph_end(&p);
    say(page, "\n");
}

static bool met_a_limit(const Validation *in) {
    return in->left_run->outcome == OUTCOME_LIMIT || in->right_run->outcome == OUTCOME_LIMIT;
}

void say_verdict(Page *page, const Verdict *verdict) {
    const char *theorem = verdict_theorem(verdict);
    say_headline(page, verdict);
    say_label(page, "derivation");
    if (theorem)
        say(page, "checked by the kernel; %s\n", theorem_phrase(theorem));
    else if (verdict->empty.proof)
        say(page, "checked by the kernel\n");
    else
        say_mismatch(page, verdict);
    say_rewriting(page, verdict);
    say_label(page, "runs");
    say_both_runs(page, &verdict->claim, verdict->empty.left_run, verdict->empty.right_run);
    /* An error that is itself a witness or a new error is shown there. */
    if (!verdict->probing.disagreement && !verdict->probing.new_error)
        say_blame(page, &verdict->claim.left.parsed, verdict->empty.left_run);
    if (verdict->empty.synchronised)
        say_synchronised(page, verdict);
    if (verdict->kind != VERDICT_PROVED)
        say_witness(page, &verdict->claim, &verdict->probing);
    say_new_errors(page, verdict);
    if (theorem && met_a_limit(&verdict->empty))
        say_row(page, "note", "the theorem is about runs with no limit on numbers, work or memory");
    if (verdict->kind == VERDICT_VIOLATION && verdict->empty.synchronised)
        say_row(page, "note", "`natural` must never do this, so it is a bug in gradcheck");
    if (verdict->kind == VERDICT_VIOLATION && verdict->rewriting)
        say_row(page, "note", "a law of --extensional is wrong, which is a bug in gradcheck");
}
