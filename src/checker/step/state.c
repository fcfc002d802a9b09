#include "checker/step/state.h"

#define X(constant, name, explanation) {name, explanation},
const StepRuleText STEP_RULE_TEXTS[] = {STEP_RULES(X)};
#undef X

enum { FIRST_ADDRESS = 1 << 30 };

const Term *store_add(Stepper *s, const Type *type, Stored stored) {
    Term *address = term_new(TERM_VAR, type, (Span){0, 0}, 0, NULL);
    address->index = FIRST_ADDRESS + (uint32_t)s->store.count;
    stored.changed = s->reductions + 1;
    s->cells += stored.length;
    VEC_PUSH(&s->store, stored);
    return address;
}

bool is_address(const Term *term) {
    return term->kind == TERM_VAR && term->index >= FIRST_ADDRESS;
}

uint32_t address_number(const Term *address) {
    ENSURE(is_address(address));
    return address->index - FIRST_ADDRESS;
}

Stored *stored_at(const Stepper *s, const Term *address) {
    return &s->store.items[address_number(address)];
}

Span label_new(Stepper *s, Label label) {
    VEC_PUSH(&s->labels, label);
    return (Span){(uint32_t)s->labels.count, 0};
}

Label label_of(const Stepper *s, const Term *term) {
    if (span_is_written(term->span) || term->span.start == 0)
        return (Label){term, false};
    return s->labels.items[term->span.start - 1];
}

Reduction step_fails(Stepper *s, StepRule rule, Blame blame) {
    s->run.blame = blame;
    return by_rule(rule, term_err(s->redex->type, blame.site->span));
}

Reduction step_undefined(Stepper *s, BlameKind kind) {
    return step_fails(s, STEP_UNDEFINED, (Blame){.kind = kind, .site = s->redex});
}

Reduction step_meets_limit(Stepper *s, const char *detail) {
    s->finished = true;
    s->run.outcome = OUTCOME_LIMIT;
    s->run.detail = detail;
    return (Reduction){0};
}

const Term *constant_term(const Type *type, Literal literal) {
    Term *constant = term_new(TERM_CONST, type, (Span){0, 0}, 0, NULL);
    constant->literal = literal;
    return constant;
}
