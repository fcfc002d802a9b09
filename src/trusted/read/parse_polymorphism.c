/* The forms that bind or use a type variable. Its name is resolved here, as an alias is. */
#include "trusted/read/parser.h"

#include "trusted/core/print_type.h"
#include "trusted/read/spelling.h"
#include "trusted/read/type_name.h"

/* X+ . M, where the first X is already taken and in scope. */
static const Expr *abstracted(Parser *p, uint32_t start, Name variable) {
    const Expr *inner;
    enter(p, &p->forms, "this term is", MAX_NESTING);
    if (peek(p) == TOKEN_NAME) {
        inner = abstracted(p, start, parse_type_binder(&p->lexer));
    } else {
        if (!accept(p, TOKEN_ARROW))
            expect(p, TOKEN_DOT);
        inner = parse_term(p);
    }
    p->forms--;
    variables_unbind(&p->lexer, 1);
    return finish(p, start, expr_type_fun(variable, inner));
}

/* /\X+ . M. To the lexer, `ΛX` is one name. */
const Expr *parse_type_function(Parser *p) {
    Token first = p->lexer.token;
    lexer_advance(&p->lexer);
    if (first.kind == TOKEN_TYPE_FUN || capital_lambda_length(first.name) == first.name.length)
        return abstracted(p, first.span.start, parse_type_binder(&p->lexer));
    uint32_t lambda = capital_lambda_length(first.name);
    Name variable = name_new(first.name.text + lambda, first.name.length - lambda);
    if (!(variable.text[0] == '_' || starts_name(variable.text)) ||
        reserved_word(variable) != TOKEN_NAME)
        fail_at(p->lexer.source, first.span, "`%s` cannot be the name of a type variable",
                show_name(variable));
    variable_bind(&p->lexer, variable);
    return abstracted(p, first.span.start, variable);
}

/* X = A, where X is not yet in scope */
static Binder represented(Parser *p) {
    Binder variable = {.name = name(p)};
    expect(p, TOKEN_EQ);
    variable.annotation = annotation(p);
    return variable;
}

/* in M, under a type variable */
static const Expr *body_under(Parser *p, Name variable) {
    variable_bind(&p->lexer, variable);
    const Expr *e = body(p);
    variables_unbind(&p->lexer, 1);
    return e;
}

/* hide X = A in M */
const Expr *parse_hide(Parser *p) {
    uint32_t start = here(p);
    lexer_advance(&p->lexer);
    Binder variable = represented(p);
    Expr *e = expr_unary(EXPR_HIDE, body_under(p, variable.name));
    e->binders = heap_copy(&variable, sizeof variable);
    return finish(p, start, e);
}

static ExprKind seal_kind(Name word) {
    if (name_is(word, "is"))
        return EXPR_IS_SEALED;
    return name_is(word, "seal") ? EXPR_SEAL : EXPR_UNSEAL;
}

/* seal[X] P | unseal[X] P | is[X] P */
const Expr *parse_seal(Parser *p, const Expr *(*operand)(Parser *)) {
    uint32_t start = here(p);
    ExprKind kind = seal_kind(name(p));
    Span span = ahead_of(&p->lexer).token.span;
    const Type *variable = parse_bracketed_variable(&p->lexer);
    Expr *e = expr_at_type(kind, variable, nested(p, operand));
    e->annotation.span = span;
    return finish(p, start, e);
}

void fail_misplaced_instance(const Parser *p) {
    const char *x = show_name(p->instance->binders->name);
    fail_at(p->lexer.source, p->instance->span,
            "an instance that names its seal must be all that a `let` binds, with no parameters or "
            "type: write `let x = M @(%s = A) in N`, where N may use `%s`; or write `M @A`",
            x, x);
}

static bool at_named_instance(const Parser *p) {
    Lexer ahead = p->lexer;
    return lexer_accept(&ahead, TOKEN_OPEN) && lexer_accept(&ahead, TOKEN_NAME) &&
           ahead.token.kind == TOKEN_EQ;
}

/* (X = A). The node lacks its body, so it may be followed only by the `in` that leads to it. */
static const Expr *named_instance(Parser *p, uint32_t start, const Expr *e) {
    if (p->instance)
        fail_misplaced_instance(p);
    expect(p, TOKEN_OPEN);
    Binder variable = represented(p);
    expect(p, TOKEN_CLOSE);
    Expr *instance = expr_unary(EXPR_LET_INSTANCE, e);
    instance->binders = heap_copy(&variable, sizeof variable);
    p->instance = finish(p, start, instance);
    Lexer ahead = p->lexer;
    while (ahead.token.kind == TOKEN_CLOSE)
        lexer_advance(&ahead);
    if (ahead.token.kind != TOKEN_IN)
        fail_misplaced_instance(p);
    return instance;
}

const Expr *parse_instance(Parser *p, uint32_t start, const Expr *e) {
    lexer_advance(&p->lexer);
    if (at_named_instance(p))
        return named_instance(p, start, e);
    uint32_t type_start = here(p);
    Expr *instance = expr_at_type(EXPR_INSTANCE, parse_atomic_type(&p->lexer), e);
    instance->annotation.span = lexer_span_from(&p->lexer, type_start);
    return finish(p, start, instance);
}

const Expr *parse_let_instance(Parser *p, uint32_t start, const Binder *x) {
    const Expr *instance = p->instance;
    if (x->annotation.type)
        fail_misplaced_instance(p);
    p->instance = NULL;
    Binder binders[] = {*x, *instance->binders};
    const Expr *rest = body_under(p, binders[1].name);
    return finish(
        p, start,
        expr_let(EXPR_LET_INSTANCE, heap_copy(binders, sizeof binders), instance->parts[0], rest));
}
