/* Tokens, in all their spellings. The parsers read one token ahead. */
#pragma once

#include "base/source.h"
#include "trusted/core/literal.h"
#include "trusted/core/name.h"
#include "trusted/read/token.h"

typedef struct {
    TokenKind kind;
    Span span;
    Name name; /* of TOKEN_NAME */
    union {
        uint64_t number;      /* of TOKEN_NUMBER and TOKEN_FREE_VARIABLE; saturates */
        double real;          /* of TOKEN_FLOAT */
        const String *string; /* of TOKEN_STRING */
    };
} Token;

typedef struct {
    const Source *source;
    Token token;             /* the next one */
    uint32_t previous_end;   /* of the last one taken */
    bool saw_int;            /* the number type has been spelt `Int` */
    bool in_program;         /* so `#0`, a free type variable, is no token */
    struct Aliases *aliases; /* see trusted/read/type_name.h; NULL if there are none */
    Scope *variables;        /* the type variables in scope; NULL until one is bound */
} Lexer;

Lexer lexer_start(const Source *source);

/* Takes the next token. Fails if the one after it cannot be read. */
void lexer_advance(Lexer *lexer);

/* A copy of the lexer, one token on. */
static inline Lexer ahead_of(const Lexer *lexer) {
    Lexer ahead = *lexer;
    lexer_advance(&ahead);
    return ahead;
}

static inline bool at_word(const Lexer *lexer, const char *word) {
    return lexer->token.kind == TOKEN_NAME && name_is(lexer->token.name, word);
}

/* Takes the next token if it is of that kind. */
static inline bool lexer_accept(Lexer *lexer, TokenKind kind) {
    if (lexer->token.kind != kind)
        return false;
    lexer_advance(lexer);
    return true;
}

_Noreturn void lexer_missing(const Lexer *lexer, TokenKind kind);

static inline void lexer_expect(Lexer *lexer, TokenKind kind) {
    if (!lexer_accept(lexer, kind))
        lexer_missing(lexer, kind);
}

/* "expected WANTED, found ...", at the next token. */
_Noreturn void lexer_unexpected(const Lexer *lexer, const char *wanted);

/* From `start` to the end of the last token taken. */
static inline Span lexer_span_from(const Lexer *lexer, uint32_t start) {
    return (Span){start, lexer->previous_end};
}

/* Refuses syntax at `span` that is nested more than `limit` deep. */
_Noreturn void fail_too_deep(const Source *source, Span span, const char *what, uint32_t limit);
