/* The state of the parser for programs, shared by parse.c (statements and binding forms) and
 * parse_operation.c (operators and atoms). Above each function is the rule that it parses. */
#pragma once

#include "base/fail.h"
#include "base/limits.h"
#include "trusted/read/expr.h"
#include "trusted/read/keyword.h"
#include "trusted/read/parse_type.h"

typedef struct {
    Lexer lexer;
    /* What is open around the next token. These bound the parser's own recursion; `finish` bounds
     * the tree, which a chain of `+` deepens without any. */
    uint32_t forms, parentheses, casts;
    Matches matches;
    bool saw_predefined; /* so the program needs trusted/read/predefined.h */
} Parser;

/* M */
const Expr *parse_term(Parser *p);

/* E */
const Expr *parse_operation(Parser *p);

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

/* A quick test, before those of trusted/read/keyword.h. Most names are too short to need them. */
static inline bool may_be_keyword(const Parser *p) {
    return peek(p) == TOKEN_NAME && p->lexer.token.name.length >= strlen("fix");
}
