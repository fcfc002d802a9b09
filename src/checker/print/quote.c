/* Substitution can move a variable under a binder of the same name. That is rare, so a term is
 * first quoted with its own names, and only if one was captured is it quoted again with fresh ones.
 */
#include "checker/print/quote.h"

#include "base/fail.h"
#include "trusted/read/predefined.h"
#include "trusted/read/word.h"

typedef struct {
    Scope *scope;
    uint32_t depth_left;
    bool renames;  /* give a binder a new name if it would shadow another */
    bool captured; /* some variable's name now means another binder */
} Quoter;

static const Expr *quote_term(Quoter *q, const Term *term);

/* `ΛX` is never printed for a form, so a variable may keep such a name. */
static bool names_a_form(Name name) {
    return is_predefined(name) || (is_word(name) && capital_lambda_length(name) == 0);
}

static bool is_taken(const Quoter *q, Name name) {
    uint32_t index;
    return name.length > 0 && (scope_find(q->scope, name, &index) || names_a_form(name));
}

static Name usable_name(const Quoter *q, Name written) {
    Name name = written;
    for (size_t n = q->scope->entries.count; q->renames && is_taken(q, name); n++)
        name = name_of(text_format("%.*s_%zu", NAME_ARGS(written), n));
    return name;
}

static const Expr *quote_var(Quoter *q, const Term *var) {
    Name name = VEC_BACK(&q->scope->entries, var->index).name;
    uint32_t index;
    q->captured |= !scope_find(q->scope, name, &index) || index != var->index;
    return expr_var(name);
}

/* Names the variables around one part, and brings them into scope. */
static void bind_part(Quoter *q, const Term *term, uint32_t part, Binder *binders) {
    bool annotated = term->kind == TERM_FUN || term->kind == TERM_REC;
    for (uint32_t n = 0; n < term_binds(term, part); n++) {
        binders[n].name = usable_name(q, term_binder_name(term, part, n));
        if (annotated)
            binders[n].annotation.type = term_bound_type(term, part, n);
        scope_push(q->scope, binders[n].name);
    }
}

static const Expr *quote_binding_form(Quoter *q, ExprKind kind, const Term *term) {
    uint32_t last = term->arity - 1;
    Binder *binders = NEW_ARRAY(Binder, term_first_binder(term, last) + term_binds(term, last));
    const Expr **parts = NEW_ARRAY(const Expr *, term->arity);
    size_t outer = q->scope->entries.count;
    for (uint32_t i = 0; i < term->arity; i++) {
        if (!term_keeps_scope(term, i)) {
            scope_truncate(q->scope, outer);
            bind_part(q, term, i, binders + term_first_binder(term, i));
        }
        parts[i] = quote_term(q, term->parts[i]);
    }
    scope_truncate(q->scope, outer);
    Expr *e = expr_new(kind, term->arity, parts);
    e->binders = binders;
    return e;
}

static const Expr *quote_split(Quoter *q, const Term *term) {
    const Term *body = term->parts[1];
    if (term->binders || body->kind != TERM_VAR || body->index > 1)
        return quote_binding_form(q, EXPR_SPLIT, term);
    return expr_unary(body->index == 1 ? EXPR_FST : EXPR_SND, quote_term(q, term->parts[0]));
}

/* For a form that is written with a name, which a binder could capture too. */
static void use_word(Quoter *q, const char *word) {
    uint32_t index;
    if (word && scope_find(q->scope, name_of(word), &index))
        q->captured = true;
}

/* A form with no binders. */
static const Expr *quote_parts(Quoter *q, ExprKind kind, const Term *term) {
    const Expr *parts[FEW_PARTS];
    for (uint32_t i = 0; i < term->arity; i++)
        parts[i] = quote_term(q, term->parts[i]);
    Expr *e = expr_new(kind, term->arity, parts);
    if (kind == EXPR_PRIM)
        e->prim = term->prim;
    use_word(q, predefined_name(e));
    return e;
}

static const Expr *quote_at_type(Quoter *q, ExprKind kind, const char *word, const Term *term) {
    use_word(q, word);
    return expr_at_type(kind, term->argument, quote_term(q, term->parts[0]));
}

static const Expr *quote_hide(Quoter *q, const Term *term) {
    use_word(q, "hide");
    return expr_hide(term_type_binder_name(term), term_representation(term),
                     quote_term(q, term->parts[0]));
}

static const Expr *quote_let_instance(Quoter *q, const Term *term) {
    const Expr *e = quote_binding_form(q, EXPR_LET, term);
    return expr_let_instance(e->binders->name, e->parts[0], term_type_binder_name(term),
                             term_representation(term), e->parts[1]);
}

static const Expr *quote_form(Quoter *q, const Term *term) {
    switch (term->kind) {
    case TERM_VAR: return quote_var(q, term);
    case TERM_CONST: return expr_literal(term->type, term->literal);
    case TERM_ERR: return expr_err(term->type);
    case TERM_FUN: return quote_binding_form(q, EXPR_FUN, term);
    case TERM_APP: return quote_parts(q, EXPR_APP, term);
    case TERM_PAIR: return quote_parts(q, EXPR_PAIR, term);
    case TERM_SPLIT: return quote_split(q, term);
    case TERM_LET: return quote_binding_form(q, EXPR_LET, term);
    case TERM_REC: return quote_binding_form(q, EXPR_REC, term);
    case TERM_IF: return quote_parts(q, EXPR_IF, term);
    case TERM_PRIM: return quote_parts(q, EXPR_PRIM, term);
    case TERM_REF: return quote_parts(q, EXPR_REF, term);
    case TERM_READ: return quote_parts(q, EXPR_READ, term);
    case TERM_WRITE: return quote_parts(q, EXPR_WRITE, term);
    case TERM_ARRAY: return quote_parts(q, EXPR_ARRAY, term);
    case TERM_INDEX: return quote_parts(q, EXPR_INDEX, term);
    case TERM_STORE: return quote_parts(q, EXPR_STORE, term);
    case TERM_LENGTH: return quote_parts(q, EXPR_LENGTH, term);
    case TERM_INL: return quote_parts(q, EXPR_INL, term);
    case TERM_INR: return quote_parts(q, EXPR_INR, term);
    case TERM_NIL: return quote_parts(q, EXPR_NIL, term);
    case TERM_CONS: return quote_parts(q, EXPR_CONS, term);
    case TERM_MATCH_SUM: return quote_binding_form(q, EXPR_MATCH_SUM, term);
    case TERM_MATCH_LIST: return quote_binding_form(q, EXPR_MATCH_LIST, term);
    case TERM_UP:
    case TERM_DN: return expr_cast(term_direction(term), term->cast, quote_term(q, term->parts[0]));
    case TERM_PERTURB: return expr_perturb(term->pert, quote_term(q, term->parts[0]));
    case TERM_TYPE_FUN:
        return expr_type_fun(term_type_binder_name(term), quote_term(q, term->parts[0]));
    case TERM_INSTANCE: return quote_at_type(q, EXPR_INSTANCE, NULL, term);
    case TERM_LET_INSTANCE: return quote_let_instance(q, term);
    case TERM_HIDE: return quote_hide(q, term);
    case TERM_SEAL: return quote_at_type(q, EXPR_SEAL, "seal", term);
    case TERM_UNSEAL: return quote_at_type(q, EXPR_UNSEAL, "unseal", term);
    case TERM_IS_SEALED: return quote_at_type(q, EXPR_IS_SEALED, "is", term);
    }
    UNREACHABLE();
}

static const Expr *quote_term(Quoter *q, const Term *term) {
    if (q->depth_left == 0 && term->arity > 0)
        return expr_var(name_of("..."));
    q->depth_left--;
    const Expr *e = quote_form(q, term);
    q->depth_left++;
    return e;
}

const Expr *quote(const Term *term) {
    Scope scope = {0};
    Quoter q = {.scope = &scope, .depth_left = UINT32_MAX};
    const Expr *e = quote_term(&q, term);
    q.renames = true;
    return q.captured ? quote_term(&q, term) : e;
}

const Expr *quote_briefly(const Term *term, Scope *scope, uint32_t depth) {
    return quote_term(&(Quoter){.scope = scope, .depth_left = depth}, term);
}
