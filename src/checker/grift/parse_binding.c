/* Scopes, and the forms that bind variables. */
#include "checker/grift/parser.h"

const GriftBinder *grift_find_variable(const GriftParser *p, const Sexp *s) {
    uint32_t index;
    if (s->kind != SEXP_SYMBOL || !scope_find(&p->scope, s->name, &index))
        return NULL;
    return VEC_BACK(&p->bound, index);
}

void grift_bind(GriftParser *p, const GriftBinder *binder) {
    scope_push(&p->scope, binder->name);
    VEC_PUSH(&p->bound, binder);
}

void grift_unbind(GriftParser *p, uint32_t count) {
    scope_pop(&p->scope, count);
    p->bound.count -= count;
}

static void bind_all(GriftParser *p, const GriftBinder *binders, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        grift_bind(p, &binders[i]);
}

GriftBinder grift_parse_binder(GriftParser *p, const Sexp *name) {
    grift_expect(p, name->kind == SEXP_SYMBOL, name, "a name");
    return (GriftBinder){.name = name->name, .span = name->span, .id = p->program.binder_count++};
}

const Sexp *grift_parse_binding(GriftParser *p, const Sexp *list, uint32_t first,
                                GriftBinder *binder) {
    bool is_annotated = list->count == first + 4 && sexp_is(&list->items[first + 1], ":");
    grift_expect(p, is_annotated || list->count == first + 2, list,
                 "NAME VALUE or NAME : TYPE VALUE here");
    if (is_annotated)
        binder->annotation = grift_parse_type(p, &list->items[first + 2]);
    return &list->items[list->count - 1];
}

/* [name value] or [name : type value]. Returns the value. */
static const Sexp *parse_bracketed_binding(GriftParser *p, const Sexp *s, GriftBinder *binder) {
    grift_expect(p, s->count > 0, s, "[NAME VALUE] or [NAME : TYPE VALUE]");
    *binder = grift_parse_binder(p, &s->items[0]);
    return grift_parse_binding(p, s, 0, binder);
}

static GriftBinder parse_parameter(GriftParser *p, const Sexp *s) {
    if (s->kind != SEXP_LIST)
        return grift_parse_binder(p, s);
    grift_expect(p, s->count == 3 && sexp_is(&s->items[1], ":"), s, "NAME or [NAME : TYPE]");
    GriftBinder binder = grift_parse_binder(p, &s->items[0]);
    binder.annotation = grift_parse_type(p, &s->items[2]);
    return binder;
}

static GriftTerm *with_binders(GriftTerm *term, GriftBinder *binders, uint32_t count) {
    term->binders = binders;
    term->binder_count = count;
    return term;
}

GriftTerm *grift_parse_function(GriftParser *p, const Sexp *form, uint32_t first) {
    grift_expect(p, form->count >= 2 && form->items[1].kind == SEXP_LIST, form,
                 "(lambda (PARAMETER ...) BODY ...)");
    const Sexp *parameters = &form->items[1];
    uint32_t count = parameters->count - first;
    GriftBinder *binders = NEW_ARRAY(GriftBinder, count + 1);
    for (uint32_t i = 0; i < count; i++)
        binders[i] = parse_parameter(p, &parameters->items[first + i]);
    bind_all(p, binders, count);
    const GriftType *result = NULL;
    if (form->count > 3 && sexp_is(&form->items[2], ":"))
        result = grift_parse_type(p, &form->items[3]);
    GriftTerm *body = grift_parse_body(p, form, result ? 4 : 2);
    grift_unbind(p, count);
    GriftTerm *term = grift_node(p, GRIFT_LAMBDA, form->span, 1, &body);
    term->annotation = result;
    return with_binders(term, binders, count);
}

GriftTerm *grift_parse_let(GriftParser *p, const Sexp *form) {
    bool is_recursive = sexp_is(&form->items[0], "letrec");
    grift_expect(p, form->count >= 2 && form->items[1].kind == SEXP_LIST, form,
                 "a list of bindings and then a body, as in (let ([x 1]) x)");
    uint32_t count = form->items[1].count;
    GriftBinder *binders = NEW_ARRAY(GriftBinder, count + 1);
    const Sexp **values = NEW_ARRAY(const Sexp *, count + 1);
    GriftTerm **parts = NEW_ARRAY(GriftTerm *, count + 1);
    for (uint32_t i = 0; i < count; i++)
        values[i] = parse_bracketed_binding(p, &form->items[1].items[i], &binders[i]);
    if (is_recursive)
        bind_all(p, binders, count);
    for (uint32_t i = 0; i < count; i++)
        parts[i] = grift_parse_term(p, values[i]);
    if (!is_recursive)
        bind_all(p, binders, count);
    parts[count] = grift_parse_body(p, form, 2);
    grift_unbind(p, count);
    GriftKind kind = is_recursive ? GRIFT_LETREC : GRIFT_LET;
    return with_binders(grift_node(p, kind, form->span, count + 1, parts), binders, count);
}

static GriftTerm *unit_at(const GriftParser *p, Span span) {
    return grift_node(p, GRIFT_UNIT, span, 0, NULL);
}

/* Its accumulator may be left out, as in Grift's older programs. It is then (), under no name. */
GriftTerm *grift_parse_repeat(GriftParser *p, const Sexp *form) {
    bool accumulates = form->count == 4;
    grift_expect(p, (accumulates || form->count == 3) && form->items[1].count == 3, form,
                 "(repeat (INDEX START STOP) (NAME VALUE) BODY)");
    const Sexp *range = form->items[1].items;
    GriftBinder *binders = NEW_ARRAY(GriftBinder, 2);
    GriftTerm *parts[4];
    binders[0] = grift_parse_binder(p, &range[0]);
    parts[0] = grift_parse_term(p, &range[1]);
    parts[1] = grift_parse_term(p, &range[2]);
    if (accumulates) {
        parts[2] = grift_parse_term(p, parse_bracketed_binding(p, &form->items[2], &binders[1]));
    } else {
        binders[1] = (GriftBinder){.name = name_of(""), .id = p->program.binder_count++};
        parts[2] = unit_at(p, form->span);
    }
    bind_all(p, binders, 2);
    parts[3] = grift_parse_term(p, &form->items[form->count - 1]);
    grift_unbind(p, 2);
    if (!accumulates) {
        GriftTerm *steps[] = {parts[3], unit_at(p, form->span)};
        parts[3] = grift_node(p, GRIFT_BEGIN, form->span, 2, steps);
    }
    return with_binders(grift_node(p, GRIFT_REPEAT, form->span, 4, parts), binders, 2);
}
