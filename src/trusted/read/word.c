#include "trusted/read/word.h"

#include "trusted/read/keyword.h"

uint32_t capital_lambda_length(Name name) {
    static const char *const SPELLINGS[] = {"Λ", "𝛬"};
    for (size_t i = 0; i < COUNT_OF(SPELLINGS); i++) {
        uint32_t length = (uint32_t)strlen(SPELLINGS[i]);
        if (name.length >= length && memcmp(name.text, SPELLINGS[i], length) == 0)
            return length;
    }
    return 0;
}

static bool is_seal_word(Name name) {
    return name_is(name, "seal") || name_is(name, "unseal") || name_is(name, "is");
}

bool is_word(Name name) {
    return is_seal_word(name) || name_is(name, "hide") || capital_lambda_length(name) > 0;
}

static bool looks_like_hide(const Lexer *lexer) {
    if (!at_word(lexer, "hide"))
        return false;
    Lexer ahead = ahead_of(lexer);
    return lexer_accept(&ahead, TOKEN_NAME) && ahead.token.kind == TOKEN_EQ;
}

static void note_later_binding(Words *words, uint32_t rec, Name name) {
    uint32_t index;
    if (!scope_find(&words->later_names, name, &index)) {
        scope_push(&words->later_names, name);
        index = 0;
    }
    set_add(&words->later, rec, words->later_names.entries.count - 1 - index);
}

/* Gives each `and` to the nearest form that still lacks its `in`. False if an `in` has no form. */
static bool find_later_bindings(const Source *source, Words *words, bool hide_takes_in) {
    Vec(uint32_t) open = {0};
    Lexer lexer = lexer_start(source);
    words->later = (Set){0};
    for (TokenKind last = TOKEN_END; lexer.token.kind != TOKEN_END; lexer_advance(&lexer)) {
        Token token = lexer.token;
        bool is_binder = last == TOKEN_LET || last == TOKEN_REC || last == TOKEN_AND;
        if (token.kind == TOKEN_LET || token.kind == TOKEN_ASSUME ||
            (open.count == 0 && at_keyword_type(&lexer)) ||
            (hide_takes_in && !is_binder && looks_like_hide(&lexer)))
            VEC_PUSH(&open, token.span.start);
        if (token.kind == TOKEN_IN && open.count == 0)
            return false;
        if (token.kind == TOKEN_IN)
            open.count--;
        if (last == TOKEN_AND && token.kind == TOKEN_NAME && open.count > 0 && is_word(token.name))
            note_later_binding(words, VEC_BACK(&open, 0), token.name);
        last = token.kind;
    }
    return true;
}

/* In `let y = hide x = z in y`, `hide` is a variable: no `in` is left over for it. */
static bool is_bound_later(const Lexer *lexer, Words *words) {
    if (!words->scanned && !find_later_bindings(lexer->source, words, false))
        find_later_bindings(lexer->source, words, true);
    words->scanned = true;
    uint32_t index;
    if (!scope_find(&words->later_names, lexer->token.name, &index))
        return false;
    for (const OpenRec *rec = words->recs; rec; rec = rec->outer)
        if (set_has(&words->later, rec->start, words->later_names.entries.count - 1 - index))
            return true;
    return false;
}

static bool is_bound(const Lexer *lexer, Words *words) {
    uint32_t index;
    return scope_find(&words->bound, lexer->token.name, &index) ||
           (words->recs && is_bound_later(lexer, words));
}

bool at_keyword_hide(const Lexer *lexer, Words *words) {
    return looks_like_hide(lexer) && !is_bound(lexer, words);
}

bool at_keyword_seal(const Lexer *lexer, Words *words) {
    return lexer->token.kind == TOKEN_NAME && is_seal_word(lexer->token.name) &&
           ahead_of(lexer).token.kind == TOKEN_OPEN_SQUARE && !is_bound(lexer, words);
}

bool at_keyword_lambda(const Lexer *lexer, Words *words) {
    if (lexer->token.kind != TOKEN_NAME || capital_lambda_length(lexer->token.name) == 0 ||
        is_bound(lexer, words))
        return false;
    Lexer ahead = ahead_of(lexer);
    while (ahead.token.kind == TOKEN_NAME)
        lexer_advance(&ahead);
    return ahead.token.kind == TOKEN_DOT || ahead.token.kind == TOKEN_ARROW;
}
