#include "trusted/read/lexer.h"

#include "base/arith.h"
#include "base/fail.h"
#include "trusted/read/spelling.h"

#define X(constant, description) [constant] = (description),
static const char *const DESCRIPTIONS[] = {TOKENS(X)};
#undef X

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_ascii(char c) {
    return (unsigned char)c < 0x80;
}

static bool starts_ascii_name(char c) {
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_';
}

static uint32_t offset_of(const Lexer *lexer, const char *at) {
    return (uint32_t)(at - lexer->source->text);
}

static _Noreturn void fail_on(const Lexer *lexer, const char *at, uint32_t length,
                              const char *message) {
    uint32_t start = offset_of(lexer, at);
    fail_at(lexer->source, (Span){start, start + length}, "%s", message);
}

static const char *skip_block_comment(const Lexer *lexer, const char *start) {
    const char *at = start + 2;
    for (size_t depth = 1; depth > 0;) {
        if (*at == '\0')
            fail_on(lexer, start, 2, "this comment is never closed with `*)`");
        bool opens = at[0] == '(' && at[1] == '*';
        bool closes = at[0] == '*' && at[1] == ')';
        depth = depth + opens - closes;
        at += opens || closes ? 2 : 1;
    }
    return at;
}

/* What follows a space, a line end or a comment; `at` itself if there is none. */
static const char *skip_trivia(const Lexer *lexer, const char *at) {
    uint32_t dash = dash_length(at);
    if ((at[0] == '/' && at[1] == '/') || (dash && dash_length(at + dash)))
        return at + strcspn(at, "\r\n");
    if (at[0] == '(' && at[1] == '*')
        return skip_block_comment(lexer, at);
    return at + (is_line_end(*at) ? 1 : blank_length(at));
}

static const char *scan_float(Lexer *lexer, const char *at) {
    lexer->token.kind = TOKEN_FLOAT;
    lexer->token.real = read_float(lexer->source, &at);
    if (starts_ascii_name(*at))
        fail_on(lexer, at, 1, "a float is written as 1.5 or 2.0e-3, with no letter after it");
    return at;
}

static const char *scan_number(Lexer *lexer, const char *start) {
    const char *at = start;
    uint64_t number = 0;
    for (; is_digit(*at); at++)
        number = number > UINT64_MAX / 16 ? UINT64_MAX : number * 10 + (uint64_t)(*at - '0');
    if (at[0] == '.' && is_digit(at[1]))
        return scan_float(lexer, start);
    if ((at[0] | 0x20) == 'e' && (is_digit(at[1]) || at[1] == '-'))
        fail_on(lexer, at, 1, "a float has a point before its exponent, as in 1.0e5");
    if (starts_ascii_name(*at))
        fail_on(lexer, at, 1, "a number is decimal digits only, and a name cannot start with one");
    lexer->token.kind = TOKEN_NUMBER;
    lexer->token.number = number;
    return at;
}

/* A name, a reserved word, or an inference variable `name@digits`. */
static const char *scan_word(Lexer *lexer, const char *start) {
    const char *at = start;
    uint32_t hash = 0;
    for (; starts_ascii_name(*at) || is_digit(*at) || *at == '\''; at++)
        hash = name_hash_step(hash, *at);
    Name name = {start, (uint32_t)(at - start), hash};
    if (!is_ascii(*at) && name_char_length(at)) {
        while (name_char_length(at))
            at += name_char_length(at);
        name = name_normalised(start, (size_t)(at - start));
    }
    lexer->token.name = name;
    lexer->token.kind = reserved_word(name);
    if (at[0] == '@' && is_digit(at[1])) {
        lexer->token.kind = TOKEN_DYN;
        at += 1 + strspn(at + 1, "0123456789");
    }
    return at;
}

/* Whatever is neither a word, a number nor one of the commonest symbols. */
static const char *scan_other(Lexer *lexer, const char *at) {
    uint32_t length = symbol_at(at, &lexer->token.kind);
    if (length)
        return at + length;
    if (starts_name(at))
        return scan_word(lexer, at);
    if (lexer->source->has_holes && strncmp(at, HOLE, strlen(HOLE)) == 0) {
        lexer->token.kind = TOKEN_NAME;
        lexer->token.name = name_of(HOLE);
        return at + strlen(HOLE);
    }
    if (at[0] == '#' && is_digit(at[1]) && !lexer->in_program) {
        at = scan_number(lexer, at + 1);
        if (lexer->token.kind == TOKEN_NUMBER)
            lexer->token.kind = TOKEN_FREE_VARIABLE;
        return at;
    }
    if (*at == '"') {
        lexer->token.kind = TOKEN_STRING;
        lexer->token.string = read_string(lexer->source, &at);
        return at;
    }
    utf8_char(at, &length);
    fail_on(lexer, at, length, stray_character_message(at));
}

/* The characters that are a whole token, unless they start `(*`, `::`, `:=`, `+.` or `*.`. */
static const uint8_t SINGLES[256] = {
    ['('] = TOKEN_OPEN,  [')'] = TOKEN_CLOSE, ['['] = TOKEN_OPEN_SQUARE, [']'] = TOKEN_CLOSE_SQUARE,
    [','] = TOKEN_COMMA, [':'] = TOKEN_COLON, [';'] = TOKEN_SEMICOLON,   ['.'] = TOKEN_DOT,
    ['?'] = TOKEN_DYN,   ['+'] = TOKEN_PLUS,  ['*'] = TOKEN_STAR,        ['%'] = TOKEN_PERCENT,
    ['\\'] = TOKEN_FUN,
};

/* For each second character of those, what it may follow. */
static const char FOLLOWS[256][2] = {['*'] = "(", [':'] = ":", ['='] = ":", ['.'] = {'+', '*'}};

/* TOKEN_END if the token there is not one of those characters. */
static inline TokenKind single_at(const char *at) {
    TokenKind kind = SINGLES[(unsigned char)at[0]];
    if (kind == TOKEN_END)
        return kind;
    const char *firsts = FOLLOWS[(unsigned char)at[1]];
    return at[0] == firsts[0] || at[0] == firsts[1] ? TOKEN_END : kind;
}

static const char *symbol(Lexer *lexer, TokenKind kind, const char *end) {
    lexer->token.kind = kind;
    return end;
}

/* Reads the first token at or after `at`, and returns its end. */
static const char *scan(Lexer *lexer, const char *at) {
    for (;;) {
        lexer->token.span.start = offset_of(lexer, at);
        if (starts_ascii_name(*at))
            return scan_word(lexer, at);
        if (is_digit(*at))
            return scan_number(lexer, at);
        if (at[0] == '-' && at[1] == '>')
            return symbol(lexer, TOKEN_ARROW, at + 2);
        if (at[0] == '=' && at[1] == ' ')
            return symbol(lexer, TOKEN_EQ, at + 1);
        if (single_at(at) != TOKEN_END)
            return symbol(lexer, single_at(at), at + 1);
        if (*at == '\0') { /* the end is placed after the last token, where something is missing */
            lexer->token.span.start = lexer->previous_end;
            return symbol(lexer, TOKEN_END, lexer->source->text + lexer->previous_end);
        }
        const char *next = skip_trivia(lexer, at);
        if (next == at)
            return scan_other(lexer, at);
        at = next;
    }
}

static __attribute__((noinline)) void scan_token(Lexer *lexer, const char *at) {
    lexer->token.span.end = offset_of(lexer, scan(lexer, at));
}

/* Half of all tokens are one character, after at most one space. Those take no call. */
void lexer_advance(Lexer *lexer) {
    const char *text = lexer->source->text;
    uint32_t start = lexer->previous_end = lexer->token.span.end;
    start += text[start] == ' ';
    TokenKind kind = single_at(text + start);
    if (kind == TOKEN_END) {
        scan_token(lexer, text + start);
        return;
    }
    lexer->token.kind = kind;
    lexer->token.span = (Span){start, start + 1};
}

Lexer lexer_start(const Source *source) {
    Lexer lexer = {.source = source};
    lexer_advance(&lexer);
    return lexer;
}

void lexer_missing(const Lexer *lexer, TokenKind kind) {
    lexer_unexpected(lexer, DESCRIPTIONS[kind]);
}

void lexer_unexpected(const Lexer *lexer, const char *wanted) {
    Span span = lexer->token.span;
    Buffer found = {.limit = 40};
    put_bytes(&found, lexer->source->text + span.start, span.end - span.start);
    fail_at(lexer->source, span, "expected %s, found %s", wanted,
            lexer->token.kind == TOKEN_END ? DESCRIPTIONS[TOKEN_END]
                                           : text_format("`%s`", buffer_text(&found)));
}

void fail_too_deep(const Source *source, Span span, const char *what, uint32_t limit) {
    fail_at(source, span, "%s nested more than %u,%03u deep, which is the limit", what,
            limit / 1000, limit % 1000);
}
