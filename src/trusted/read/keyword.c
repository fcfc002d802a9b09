#include "trusted/read/keyword.h"

bool at_index(const Lexer *lexer) {
    const char *text = lexer->source->text + lexer->token.span.start;
    return lexer->token.kind == TOKEN_DOT && text[0] == '.' && text[1] == '(' && text[2] != '*';
}

static bool at_arrow(const Lexer *lexer) {
    return lexer->token.kind == TOKEN_ARROW || (lexer->token.kind == TOKEN_DOT && !at_index(lexer));
}

/* [] | x | x y | x :: y, which covers every pattern */
static bool skip_pattern(Lexer *ahead) {
    if (lexer_accept(ahead, TOKEN_OPEN_SQUARE))
        return lexer_accept(ahead, TOKEN_CLOSE_SQUARE);
    if (!lexer_accept(ahead, TOKEN_NAME))
        return false;
    lexer_accept(ahead, TOKEN_CONS);
    lexer_accept(ahead, TOKEN_NAME);
    return true;
}

/* `with`, before `|` or a pattern and its arrow */
static bool at_with_and_arm(const Lexer *lexer) {
    if (!at_word(lexer, "with"))
        return false;
    Lexer ahead = ahead_of(lexer);
    if (at_word(&ahead, "with") && ahead_of(&ahead).token.kind != TOKEN_CONS)
        return false; /* in `match with with [] => ...`, only the second is */
    return ahead.token.kind == TOKEN_BAR || (skip_pattern(&ahead) && at_arrow(&ahead));
}

static bool can_be_in_type(TokenKind kind) {
    return kind == TOKEN_NAME || kind == TOKEN_DYN || kind == TOKEN_ARROW || kind == TOKEN_STAR ||
           kind == TOKEN_PLUS || kind == TOKEN_OPEN || kind == TOKEN_CLOSE ||
           kind == TOKEN_FORALL || kind == TOKEN_DOT;
}

/* Whether what may be a type is followed by that token, within the same parentheses. */
static bool type_then(Lexer *ahead, TokenKind end) {
    int depth = 0;
    for (; depth >= 0 && ahead->token.kind != end && can_be_in_type(ahead->token.kind);
         lexer_advance(ahead)) {
        if (ahead->token.kind == TOKEN_OPEN)
            depth++;
        if (ahead->token.kind == TOKEN_CLOSE)
            depth--;
    }
    return depth >= 0 && ahead->token.kind == end;
}

bool at_keyword_type(const Lexer *lexer) {
    if (!at_word(lexer, "type"))
        return false;
    Lexer ahead = ahead_of(lexer);
    return lexer_accept(&ahead, TOKEN_NAME) && lexer_accept(&ahead, TOKEN_EQ) &&
           type_then(&ahead, TOKEN_IN);
}

bool at_keyword_fix(const Lexer *lexer) {
    if (!at_word(lexer, "fix"))
        return false;
    Lexer ahead = ahead_of(lexer);
    if (!lexer_accept(&ahead, TOKEN_NAME))
        return false;
    if (lexer_accept(&ahead, TOKEN_COLON))
        return type_then(&ahead, TOKEN_DOT);
    if (!at_index(&ahead))
        return at_arrow(&ahead);
    lexer_advance(&ahead); /* `fix f.(fun ...)`, but not `fix a.(0)` */
    lexer_advance(&ahead);
    return ahead.token.kind == TOKEN_FUN || ahead.token.kind == TOKEN_TYPE_FUN;
}

/* A `match` that is followed by an operator or a closing word is a variable. */
static bool may_start_term(const Lexer *lexer) {
    static const TokenKind STARTS[] = {
        TOKEN_NAME, TOKEN_NUMBER, TOKEN_FLOAT, TOKEN_STRING, TOKEN_OPEN,    TOKEN_OPEN_SQUARE,
        TOKEN_BANG, TOKEN_MINUS,  TOKEN_FUN,   TOKEN_LET,    TOKEN_IF,      TOKEN_SUC,
        TOKEN_NOT,  TOKEN_FST,    TOKEN_SND,   TOKEN_UP,     TOKEN_DN,      TOKEN_PERTURB,
        TOKEN_ZRO,  TOKEN_TRUE,   TOKEN_FALSE, TOKEN_ERR,    TOKEN_TYPE_FUN};
    for (size_t i = 0; i < COUNT_OF(STARTS); i++)
        if (lexer->token.kind == STARTS[i])
            return !at_with_and_arm(lexer);
    return false;
}

typedef struct {
    uint32_t offset;
    int depth; /* of the brackets around it */
} OpenMatch;

/* Whether the token comes before a name that is bound, as in `fun with x . M` or `let match x`. */
static bool starts_binders(TokenKind kind) {
    return kind == TOKEN_FUN || kind == TOKEN_LET || kind == TOKEN_REC || kind == TOKEN_AND ||
           kind == TOKEN_TYPE_FUN;
}

/* Takes that token, and the names and `(x : A)`s after it. */
static void skip_binders(Lexer *lexer) {
    lexer_advance(lexer);
    for (int depth = 0; lexer->token.kind != TOKEN_END; lexer_advance(lexer)) {
        TokenKind kind = lexer->token.kind;
        if (depth == 0 && kind != TOKEN_NAME && kind != TOKEN_OPEN)
            return;
        if (kind == TOKEN_OPEN)
            depth++;
        if (kind == TOKEN_CLOSE)
            depth--;
    }
}

/* Pairs each keyword `with` with the nearest `match` before it in the same brackets. */
static void find_matches(Lexer lexer, Set *offsets) {
    Vec(OpenMatch) open = {0};
    int depth = 0;
    while (lexer.token.kind != TOKEN_END) {
        if (starts_binders(lexer.token.kind)) {
            skip_binders(&lexer);
            continue;
        }
        Lexer next = ahead_of(&lexer);
        TokenKind kind = lexer.token.kind;
        if (kind == TOKEN_OPEN || kind == TOKEN_OPEN_SQUARE)
            depth++;
        if (kind == TOKEN_CLOSE || kind == TOKEN_CLOSE_SQUARE)
            depth--;
        while (open.count > 0 && VEC_BACK(&open, 0).depth > depth)
            open.count--;
        if (at_word(&lexer, "match") && may_start_term(&next))
            VEC_PUSH(&open, (OpenMatch){lexer.token.span.start, depth});
        if (open.count > 0 && VEC_BACK(&open, 0).depth == depth && at_with_and_arm(&lexer)) {
            set_add(offsets, VEC_POP(&open).offset, 0);
            set_add(offsets, lexer.token.span.start, 0);
        }
        lexer = next;
    }
}

bool at_keyword_with(const Lexer *lexer, const Matches *matches) {
    return at_word(lexer, "with") && set_has(&matches->offsets, lexer->token.span.start, 0);
}

bool is_word_of_match(Name name) {
    return name_is(name, "match") || name_is(name, "with");
}

bool at_keyword_match(const Lexer *lexer, Matches *matches) {
    if (!at_word(lexer, "match"))
        return false;
    if (!matches->found)
        find_matches(*lexer, &matches->offsets);
    matches->found = true;
    return set_has(&matches->offsets, lexer->token.span.start, 0);
}
