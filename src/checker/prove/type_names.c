#include "checker/prove/type_names.h"

/* A cast around the binder has its span, and `X = A` is outside X. */
static bool binds_at(const Term *term, Span span) {
    if (!term_binds_types(term, term->arity - 1))
        return false;
    if (term->binders && span.start < term->binders[term->arity - 1].annotation.span.end)
        return false;
    return span.start > term->span.start && span.end <= term->span.end;
}

static void add_names(Scope *names, const Term *term, Span span) {
    if (!term->polymorphic || term->arity == 0)
        return;
    if (binds_at(term, span))
        scope_push(names, term_type_binder_name(term));
    for (uint32_t i = 0; i < term->arity; i++)
        add_names(names, term->parts[i], span);
}

Notation notation_at(const Term *program, Span span, bool as_int) {
    Scope *names = NEW(Scope);
    add_names(names, program, span);
    return (Notation){.as_int = as_int, .variables = names};
}
