/* Elaborating the forms that bind or use a type variable. */
#include "trusted/elab/elaborator.h"

#include "base/fail.h"

/* `representation` is NULL for an abstract type. */
static void bind_type(Elab *el, Name name, const Type *representation) {
    scope_push(&el->variables, name);
    VEC_PUSH(&el->representations, representation);
}

static void unbind_type(Elab *el) {
    scope_pop(&el->variables, 1);
    el->representations.count--;
}

/* As it is seen from here; NULL if the variable is abstract. */
static const Type *representation_of(const Elab *el, const Type *variable) {
    const Type *type = VEC_BACK(&el->representations, variable->index);
    return type ? type_shift(type, variable->index + 1) : NULL;
}

const Term *elab_type_function(Elab *el, const Expr *e, const Type *expected) {
    bind_type(el, e->binders->name, NULL);
    const Term *body = elab_infer(el, e->parts[0], expected_part(expected, TYPE_FORALL, 0));
    unbind_type(el);
    return elab_within_limit(el, term_type_fun(e->binders, body, e->span));
}

const Term *elab_instance(Elab *el, const Expr *e) {
    const Term *value = elab_eliminated(el, e->parts[0], TYPE_FORALL);
    return elab_within_limit(el, term_instance(value, e->annotation.type, e->span));
}

/* The last body of a chain of `let`s, which gives them their type. */
static const Expr *result_of(const Expr *e) {
    while (e->kind == EXPR_LET || e->kind == EXPR_REC || e->kind == EXPR_SPLIT ||
           e->kind == EXPR_LET_INSTANCE || e->kind == EXPR_HIDE)
        e = e->parts[e->arity - 1];
    return e;
}

/* The body of a form that has just bound a seal, which may not occur in its type. */
static const Term *sealed_body(Elab *el, const Expr *e, const Type *expected) {
    const Expr *body = e->parts[e->arity - 1];
    const Term *term = elab_infer(el, body, expected ? type_shift(expected, 1) : NULL);
    if (!type_mentions(term->type, 0))
        return term;
    const char *x = shown(el, type_var(0));
    fail_at(el->parsed->source, result_of(body)->span,
            "this has type %s, so the seal `%s` would escape the `%s` that makes it; open what is "
            "sealed with `unseal[%s] M`, or let it leave as `(M : ?)`",
            shown(el, term->type), x, e->kind == EXPR_HIDE ? "hide" : "let", x);
}

const Term *elab_hide(Elab *el, const Expr *e, const Type *expected) {
    bind_type(el, e->binders->name, e->binders->annotation.type);
    const Term *body = sealed_body(el, e, expected);
    unbind_type(el);
    return term_hide(e->binders, body, e->span);
}

const Term *elab_let_instance(Elab *el, const Expr *e, const Type *expected) {
    const Term *value = elab_eliminated(el, e->parts[0], TYPE_FORALL);
    bind_type(el, e->binders[1].name, e->binders[1].annotation.type);
    bind(el, e->binders[0].name, value->type->parts[0]);
    const Term *body = sealed_body(el, e, expected);
    unbind(el, 1);
    unbind_type(el);
    return term_let_instance(e->binders, value, body, e->span);
}

static _Noreturn void fail_abstract(const Elab *el, const Expr *e) {
    const char *x = shown(el, e->annotation.type);
    fail_at(el->parsed->source, e->span,
            "`%s` is abstract, since `/\\` binds it, so it has no representation to %s; take a "
            "function %s `%s` as a parameter, or bind it with `hide %s = A in M` or "
            "`let x = M @(%s = A) in N`",
            x, e->kind == EXPR_SEAL ? "seal" : "unseal", e->kind == EXPR_SEAL ? "to" : "from", x, x,
            x);
}

const Term *elab_seal(Elab *el, const Expr *e) {
    const Type *variable = e->annotation.type;
    if (variable->index >= el->representations.count)
        fail_at(el->parsed->source, e->span, "this type variable is not bound");
    if (e->kind == EXPR_IS_SEALED)
        return term_is_sealed(variable, elab_check(el, e->parts[0], DYN), e->span);
    const Type *representation = representation_of(el, variable);
    if (!representation)
        fail_abstract(el, e);
    if (e->kind == EXPR_SEAL)
        return term_seal(variable, elab_check(el, e->parts[0], representation), e->span);
    return term_unseal(representation, elab_check(el, e->parts[0], variable), e->span);
}

static const char *variable_hint(const Elab *el, const Type *variable, const char *word) {
    const char *x = shown(el, variable);
    if (representation_of(el, variable))
        return text_format("; a seal is not its representation: write `%s[%s] M`", word, x);
    return text_format("; `%s` is a type variable that `/\\` binds, so it could be any type", x);
}

const char *polymorphism_hint(const Elab *el, const Type *got, const Type *wanted) {
    if (!el->parsed->source)
        return NULL;
    if (got->kind == TYPE_FORALL && wanted->kind != TYPE_FORALL)
        return "; nothing is instantiated implicitly: give it a type first, as in `M @Nat`";
    if (got->kind != TYPE_FORALL && wanted->kind == TYPE_FORALL)
        return "; nothing is generalised implicitly: a polymorphic value is written `/\\X . M`";
    if (got->kind == TYPE_VAR)
        return variable_hint(el, got, "unseal");
    if (wanted->kind == TYPE_VAR)
        return variable_hint(el, wanted, "seal");
    return NULL;
}
