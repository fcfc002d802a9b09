#include "checker/report/rewriting.h"

#include "base/limits.h"
#include "checker/print/quote.h"
#include "checker/print/type_variable.h"
#include "checker/report/text.h"

enum { MOST_ROWS = 40, WIDEST_TERM = 80, DEEPEST_TERM = 12 };

/* The subterm at that place, with the names that its variables have there. */
static const char *shown_at(const Term *term, const Path *path, bool as_int, size_t limit) {
    Scope scope = {0};
    Scope types = {0};
    for (const Path *turn = path_reversed(path); turn; turn = turn->before) {
        for (uint32_t n = 0; n < term_binds(term, turn->part); n++)
            scope_push(&scope, term_binder_name(term, turn->part, n));
        if (term_binds_types(term, turn->part))
            scope_push(&types, usable_type_variable(&types, term_type_binder_name(term)));
        term = term->parts[turn->part];
    }
    uint32_t depth = limit > WIDEST_TERM ? MAX_NESTING : DEEPEST_TERM;
    return expr_text(quote_briefly(term, &scope, depth),
                     (Layout){.as_int = as_int, .variables = &types}, limit);
}

ShownSteps shown_steps(const Verdict *verdict, bool as_int, size_t most, size_t limit) {
    const Term *sides[] = {verdict->empty.left, verdict->empty.right};
    const RewritingSteps *steps = &verdict->rewriting->steps;
    ShownSteps lines = {0};
    for (size_t i = 0; i < steps->count && i < most; i++) {
        const RewritingStep *step = &steps->items[i];
        const Term **side = &sides[step->on_right];
        const char *from = shown_at(*side, step->path, as_int, limit);
        *side = kernel_rewrite(*side, step);
        VEC_PUSH(&lines, (ShownStep){step, from, shown_at(*side, step->path, as_int, limit)});
    }
    return lines;
}

const char *step_side_name(const RewritingStep *step) {
    return step->on_right ? "right" : "left";
}

void say_rewriting(Page *page, const Verdict *verdict) {
    const Rewriting *proof = verdict->rewriting;
    if (!proof)
        return;
    bool as_int = claim_says_int(&verdict->claim);
    ShownSteps lines = shown_steps(verdict, as_int, MOST_ROWS, WIDEST_TERM);
    say_rowf(page, "rewriting", "%s and then a derivation, checked by the kernel%s",
             text_count(proof->steps.count, "step"),
             lines.count < proof->steps.count ? "; only the first are listed" : "");
    for (const ShownStep *line = lines.items; line < lines.items + lines.count; line++) {
        say_rowf(page, "", "%s, by %s:", step_side_name(line->step),
                 EXTENSIONAL_LAW_NAMES[line->step->use.law]);
        say_rowf(page, "", "    %s", line->from);
        say_rowf(page, "", "  ≈ %s", line->to);
    }
    say_rowf(page, "", "then %s", shown_at(proof->judgment.left, NULL, as_int, WIDEST_TERM));
    say_rowf(page, "", "   ⊑ %s", shown_at(proof->judgment.right, NULL, as_int, WIDEST_TERM));
}
