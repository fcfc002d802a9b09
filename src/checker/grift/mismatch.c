/* The two trees are walked together, past ascriptions, once for each kind of difference: first
 * forms, then the types of variables, and then the types of terms. */
#include "checker/grift/mismatch.h"

#include <inttypes.h>

#include "base/fail.h"
#include "checker/grift/encoding.h"
#include "trusted/core/form.h"
#include "trusted/core/print_type.h"

typedef bool Differ(const GriftTerm *m, const GriftTerm *n, GriftMismatch *found);

static const GriftTerm *unascribed(const GriftTerm *term) {
    while (term->kind == GRIFT_ASCRIBE)
        term = term->parts[0];
    return term;
}

static const char *form_text(const GriftTerm *term) {
    switch (term->kind) {
    case GRIFT_BOOL: return term->integer ? "`#t`" : "`#f`";
    case GRIFT_INT: return text_format("the number %" PRId64, term->integer);
    case GRIFT_VAR: return text_format("the variable `%s`", show_name(term->variable->name));
    case GRIFT_PRIM: return text_format("`%s`", grift_prim_spelling(term->prim));
    case GRIFT_LAMBDA:
        return text_format("a function of %s", text_count(term->binder_count, "parameter"));
    case GRIFT_APP: return text_format("a call with %s", text_count(term->count - 1, "argument"));
    case GRIFT_LET:
        return text_format("a binding of %s", text_count(term->binder_count, "variable"));
    case GRIFT_LETREC:
        return text_format("a recursive binding of %s", text_count(term->binder_count, "variable"));
    case GRIFT_SWITCH: return text_format("a `switch` of %s", text_count(term->count - 2, "case"));
    case GRIFT_BEGIN: return text_format("a sequence of %s", text_count(term->count, "expression"));
    case GRIFT_TUPLE: return text_format("a tuple of %s", text_count(term->count, "component"));
    case GRIFT_PROJECT: return text_format("the projection of component %" PRId64, term->integer);
    case GRIFT_UNIT: return "`()`";
    case GRIFT_FLOAT: return "a float";
    case GRIFT_CHAR: return "a character";
    case GRIFT_IF: return "a conditional";
    case GRIFT_REPEAT: return "a `repeat`";
    case GRIFT_ASCRIBE: return "an ascription";
    case GRIFT_BOX: return "a new box";
    case GRIFT_UNBOX: return "a read of a box";
    case GRIFT_BOX_SET: return "a write to a box";
    case GRIFT_VECTOR: return "a new vector";
    case GRIFT_VECTOR_REF: return "a read of a vector";
    case GRIFT_VECTOR_SET: return "a write to a vector";
    case GRIFT_VECTOR_LENGTH: return "the length of a vector";
    }
    UNREACHABLE();
}

static bool same_cases(const GriftTerm *m, const GriftTerm *n) {
    for (uint32_t i = 0; i + 2 < m->count; i++) {
        if (m->cases[i].count != n->cases[i].count)
            return false;
        for (size_t k = 0; k < m->cases[i].count; k++)
            if (m->cases[i].items[k] != n->cases[i].items[k])
                return false;
    }
    return true;
}

static bool same_form(const GriftTerm *m, const GriftTerm *n) {
    if (m->kind != n->kind || m->count != n->count || m->binder_count != n->binder_count)
        return false;
    if (m->kind == GRIFT_BOOL || m->kind == GRIFT_INT || m->kind == GRIFT_CHAR ||
        m->kind == GRIFT_PROJECT)
        return m->integer == n->integer;
    if (m->kind == GRIFT_FLOAT)
        return float_bits(m->real) == float_bits(n->real);
    if (m->kind == GRIFT_PRIM)
        return m->prim == n->prim;
    if (m->kind == GRIFT_SWITCH)
        return same_cases(m, n);
    return m->kind < GRIFT_BOX || m->monotonic == n->monotonic;
}

static bool forms_differ(const GriftTerm *m, const GriftTerm *n, GriftMismatch *found) {
    m = unascribed(m);
    n = unascribed(n);
    if (same_form(m, n))
        return false;
    const char *left = form_text(m);
    const char *right = form_text(n);
    *found = (GriftMismatch){m->span, n->span,
                             text_format("the left has %s where the right has %s", left,
                                         text_equal(left, right) ? "another" : right)};
    return true;
}

/* With the same forms, binders in the same place have the same number. */
static bool variables_differ(const GriftTerm *m, const GriftTerm *n, GriftMismatch *found) {
    m = unascribed(m);
    n = unascribed(n);
    if (m->kind != GRIFT_VAR || n->kind != GRIFT_VAR || m->variable->id == n->variable->id)
        return false;
    *found = (GriftMismatch){
        m->span, n->span,
        "these two are bound in different places, and variables match by binding position"};
    return true;
}

static bool is_below(const GriftType *a, const GriftType *b) {
    return type_below(grift_encoded_type(a), grift_encoded_type(b));
}

static const char *types_reason(const char *subject, const GriftType *a, const GriftType *b) {
    return text_format("%s has type %s on the left and %s on the right, %s", subject,
                       grift_type_text(a), grift_type_text(b),
                       is_below(b, a) ? "so here the left is the less precise"
                                      : "and neither is more precise than the other");
}

static Span binder_span(const GriftBinder *binder) {
    return binder->annotation ? binder->annotation->span : binder->span;
}

static bool binders_differ(const GriftTerm *m, const GriftTerm *n, GriftMismatch *found) {
    m = unascribed(m);
    n = unascribed(n);
    for (uint32_t i = 0; i < m->binder_count; i++) {
        const GriftBinder *x = &m->binders[i];
        const GriftBinder *y = &n->binders[i];
        if (is_below(x->type, y->type))
            continue;
        const char *subject = text_format("`%s`", show_name(x->name));
        *found = (GriftMismatch){binder_span(x), binder_span(y),
                                 types_reason(subject, x->type, y->type)};
        return true;
    }
    return false;
}

static bool types_differ(const GriftTerm *m, const GriftTerm *n, GriftMismatch *found) {
    if (is_below(m->type, n->type))
        return false;
    *found = (GriftMismatch){m->span, n->span, types_reason("this", m->type, n->type)};
    return true;
}

/* Finds the first difference, and of those the innermost. */
static bool walk(const GriftTerm *m, const GriftTerm *n, Differ *differ, GriftMismatch *found) {
    const GriftTerm *a = unascribed(m);
    const GriftTerm *b = unascribed(n);
    uint32_t count = same_form(a, b) ? a->count : 0;
    for (uint32_t i = 0; i < count; i++)
        if (walk(a->parts[i], b->parts[i], differ, found))
            return true;
    return differ(m, n, found);
}

GriftMismatch grift_mismatch(const Grift *left, const Grift *right) {
    static Differ *const KINDS[] = {forms_differ, variables_differ, binders_differ, types_differ};
    GriftMismatch found = {0};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        if (walk(left->program.term, right->program.term, KINDS[i], &found))
            break;
    return found;
}
