/* The state of the parser for programs, shared by parse.c (statements and binding forms),
 * parse_operation.c (operators and atoms) and parse_polymorphism.c. Above each function is the rule
 * that it parses. */
#pragma once

#include "base/fail.h"
#include "base/limits.h"
#include "trusted/read/expr.h"
#include "trusted/read/keyword.h"
#include "trusted/read/parse_type.h"
#include "trusted/read/word.h"

typedef struct {
    Lexer lexer;
    /* What is open around the next token. These bound the parser's own recursion; `finish` bounds
     * the tree, which a chain of `+` deepens without any. */
    uint32_t forms, parentheses, casts;
    Matches matches;
    Words words;
    const Expr *instance; /* an `M @(X = A)` that its `let` has yet to take */
    bool saw_predefined;  /* so the program needs trusted/read/predefined.h */
} Parser;

/* M */
const Expr *parse_term(Parser *p);

/* E */
const Expr *parse_operation(Parser *p);

/* The forms of parse_polymorphism.c. Each starts at its first token. */
const Expr *parse_type_function(Parser *p);
const Expr *parse_hide(Parser *p);
const Expr *parse_seal(Parser *p, const Expr *(*operand)(Parser *));

/* @A or @(X = A), after a term that began at `start`. The second becomes `p->instance`. */
const Expr *parse_instance(Parser *p, uint32_t start, const Expr *e);

/* in N, after `let x =` and a value that is `p->instance` */
const Expr *parse_let_instance(Parser *p, uint32_t start, const Binder *x);

/* Refuses `p->instance`, which no `let` can take. */
_Noreturn void fail_misplaced_instance(const Parser *p);

static inline TokenKind peek(const Parser *p) {
    return p->lexer.token.kind;
}

static inline uint32_t here(const Parser *p) {
    return p->lexer.token.span.start;
}

static inline bool accept(Parser *p, TokenKind kind) {
    return lexer_accept(&p->lexer, kind);
}

static inline void expect(Parser *p, TokenKind kind) {
    lexer_expect(&p->lexer, kind);
}

static inline void enter(const Parser *p, uint32_t *depth, const char *what, uint32_t limit) {
    if (++*depth > limit)
        fail_too_deep(p->lexer.source, p->lexer.token.span, what, limit);
}

/* Parses a part of a form. */
static inline const Expr *nested(Parser *p, const Expr *(*part)(Parser *)) {
    enter(p, &p->forms, "this term is", MAX_NESTING);
    const Expr *e = part(p);
    p->forms--;
    return e;
}

/* Gives a node its span, from `start` to the last token taken. */
static inline const Expr *finish(const Parser *p, uint32_t start, Expr *e) {
    e->span = lexer_span_from(&p->lexer, start);
    if (e->depth > MAX_NESTING)
        fail_too_deep(p->lexer.source, e->span, "this term is", MAX_NESTING);
    return e;
}

static inline Name name(Parser *p) {
    Name taken = p->lexer.token.name;
    expect(p, TOKEN_NAME);
    return taken;
}

static inline Annotation annotation(Parser *p) {
    uint32_t start = here(p);
    const Type *type = parse_type(&p->lexer);
    return (Annotation){type, lexer_span_from(&p->lexer, start)};
}

/* [: A] */
static inline Annotation optional_annotation(Parser *p) {
    return accept(p, TOKEN_COLON) ? annotation(p) : (Annotation){0};
}

/* Tells trusted/read/word.h of a variable that comes into scope. */
static inline void declare(Parser *p, Name variable) {
    if (may_be_word(variable) && is_word(variable))
        scope_push(&p->words.bound, variable);
}

/* A mark, and a way to end the scope of all that was declared after it. */
static inline size_t declared(const Parser *p) {
    return p->words.bound.entries.count;
}

static inline void undeclare(Parser *p, size_t mark) {
    if (declared(p) > mark)
        scope_truncate(&p->words.bound, mark);
}

/* in M */
static inline const Expr *body(Parser *p) {
    if (p->instance)
        fail_misplaced_instance(p);
    expect(p, TOKEN_IN);
    return nested(p, parse_term);
}

static inline bool may_be_at_word(const Parser *p) {
    return peek(p) == TOKEN_NAME && may_be_word(p->lexer.token.name);
}

/* A quick test, before those of trusted/read/keyword.h. Most names are too short to need them. */
static inline bool may_be_keyword(const Parser *p) {
    return peek(p) == TOKEN_NAME && p->lexer.token.name.length >= strlen("fix");
}
