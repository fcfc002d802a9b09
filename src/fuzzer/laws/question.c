#include "fuzzer/laws/question.h"

#include "checker/print/quote.h"

const Expr *side_expr(const Program *side) {
    if (side->parsed.expr)
        return side->parsed.expr;
    return quote(side->term);
}

Question question_about(Asked asked, const Term *left, const Term *right) {
    return (Question){.asked = asked, .left.term = left, .right.term = right};
}

const Term *observer_of(const Ingredients *from, const Type *type) {
    const Expr *e = generate_observer(from->random, from->grammar, type);
    return elaborate((Parsed){.expr = e}, (ElabOptions){0}, NULL).term;
}
