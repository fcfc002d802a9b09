/* Translating variables, `let` and `letrec`. */
#include "checker/grift/translator.h"

static bool is_ascii_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/* It is one that a .gtlc file could have, since proofs and `elab` print it. */
Name translated_name(const GriftBinder *binder) {
    Buffer name = {0};
    for (uint32_t i = 0; i < binder->name.length; i++) {
        char c = binder->name.text[i];
        if (is_ascii_letter(c) || (name.length > 0 && c >= '0' && c <= '9'))
            put_char(&name, c);
        else if (name.length > 0 && c == '-')
            put_char(&name, '_');
    }
    putf(&name, "%s_%u", name.length == 0 ? "x" : "", binder->id);
    return name_of(buffer_text(&name));
}

const Expr *translate_variable(Translator *tr, const GriftTerm *term) {
    const GriftBinder *binder = term->variable;
    tr->variables[binder->id].used = true;
    Variable variable = tr->variables[binder->id];
    const Expr *e = build_at(term->span, expr_var(translated_name(binder)));
    if (variable.holding == HELD_BARE)
        return function_as_value(e, variable.arity, binder->type);
    if (variable.holding == HELD_AS_VALUE)
        return e;
    const Expr *too_early = build_at(term->span, expr_err(grift_encoded_type(binder->type)));
    const Expr *contents = build_at(term->span, expr_unary(EXPR_READ, e));
    return build_match_list(contents, too_early, "value", "rest", build_var("value"));
}

static void hold_lambdas_bare(Translator *tr, const GriftTerm *term) {
    for (uint32_t i = 0; i < term->binder_count; i++) {
        const GriftTerm *value = term->parts[i];
        if (value->kind == GRIFT_LAMBDA)
            tr->variables[term->binders[i].id] =
                (Variable){.holding = HELD_BARE, .arity = value->binder_count};
    }
}

/* The binding at `index` as a `let` around `body`. */
static const Expr *bound(Translator *tr, const GriftTerm *term, uint32_t index, const Expr *body) {
    const GriftBinder *binder = &term->binders[index];
    const GriftTerm *value = term->parts[index];
    Name name = translated_name(binder);
    if (value->kind == GRIFT_LAMBDA)
        return build_let(name, grift_bare_type(binder->type), translate_bare_lambda(tr, value),
                         body);
    return build_let(name, grift_encoded_type(binder->type), translate_term(tr, value), body);
}

const Expr *translate_let(Translator *tr, const GriftTerm *term) {
    hold_lambdas_bare(tr, term);
    const Expr *e = translate_term(tr, term->parts[term->binder_count]);
    for (uint32_t i = term->binder_count; i-- > 0;)
        e = bound(tr, term, i, e);
    return e;
}

static bool binds(const GriftTerm *letrec, const GriftBinder *binder) {
    for (uint32_t i = 0; i < letrec->binder_count; i++)
        if (&letrec->binders[i] == binder)
            return true;
    return false;
}

/* Whether `value` calls nothing and mentions no variable of `letrec`. Grift binds such values
 * before the others, which may therefore use them. */
static bool is_simple(const GriftTerm *value, const GriftTerm *letrec, bool delayed) {
    if (value->kind == GRIFT_VAR)
        return !binds(letrec, value->variable);
    if (value->kind == GRIFT_APP && !delayed)
        return false;
    for (uint32_t i = 0; i < value->count; i++)
        if (!is_simple(value->parts[i], letrec, delayed || value->kind == GRIFT_LAMBDA))
            return false;
    return true;
}

static Holding holding(const Translator *tr, const GriftTerm *letrec, uint32_t index) {
    return tr->variables[letrec->binders[index].id].holding;
}

/* Evaluates every value that has a cell, and only then fills the cells. */
static const Expr *with_cells_filled(Translator *tr, const GriftTerm *letrec, const Expr *body) {
    const Expr *e = body;
    for (uint32_t i = letrec->binder_count; i-- > 0;) {
        if (holding(tr, letrec, i) != HELD_IN_CELL)
            continue;
        const Expr *cell = expr_var(translated_name(&letrec->binders[i]));
        const Expr *contents = build_singleton(build_var(text_format("value%u", i)));
        e = expr_sequence(expr_binary(EXPR_WRITE, cell, contents), e);
    }
    for (uint32_t i = letrec->binder_count; i-- > 0;)
        if (holding(tr, letrec, i) == HELD_IN_CELL)
            e = build_let(name_of(text_format("value%u", i)),
                          grift_encoded_type(letrec->binders[i].type),
                          translate_term(tr, letrec->parts[i]), e);
    return e;
}

static const Expr *with_lambdas(Translator *tr, const GriftTerm *letrec, const Expr *body) {
    Binder *binders = NEW_ARRAY(Binder, letrec->binder_count + 1);
    const Expr **parts = NEW_ARRAY(const Expr *, letrec->binder_count + 1);
    uint32_t count = 0;
    for (uint32_t i = 0; i < letrec->binder_count; i++) {
        if (holding(tr, letrec, i) != HELD_BARE)
            continue;
        binders[count].name = translated_name(&letrec->binders[i]);
        binders[count].annotation.type = grift_bare_type(letrec->binders[i].type);
        parts[count++] = translate_bare_lambda(tr, letrec->parts[i]);
    }
    if (count == 0)
        return body;
    parts[count] = body;
    Expr *e = expr_new(EXPR_REC, count + 1, parts);
    e->binders = binders;
    return e;
}

static const Expr *with_empty_cell(const GriftBinder *binder, const Expr *body) {
    const Type *list = type_holding(TYPE_LIST, grift_encoded_type(binder->type));
    const Expr *cell = expr_unary(EXPR_REF, expr_ascribe(expr_nil(), list));
    return build_let(translated_name(binder), NULL, cell, body);
}

const Expr *translate_letrec(Translator *tr, const GriftTerm *term) {
    hold_lambdas_bare(tr, term);
    for (uint32_t i = 0; i < term->binder_count; i++)
        if (holding(tr, term, i) != HELD_BARE && !is_simple(term->parts[i], term, false))
            tr->variables[term->binders[i].id].holding = HELD_IN_CELL;
    const Expr *e = translate_term(tr, term->parts[term->binder_count]);
    e = with_lambdas(tr, term, with_cells_filled(tr, term, e));
    for (uint32_t i = term->binder_count; i-- > 0;) {
        if (holding(tr, term, i) == HELD_IN_CELL)
            e = with_empty_cell(&term->binders[i], e);
        else if (holding(tr, term, i) == HELD_AS_VALUE)
            e = bound(tr, term, i, e);
    }
    return e;
}
