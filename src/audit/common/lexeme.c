#include "audit/common/lexeme.h"

static bool is_word_byte(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
           c == '$' || (unsigned char)c >= 0x80;
}

bool lexeme_is_word(Lexeme lexeme) {
    return is_word_byte(lexeme.text[0]);
}

static uint32_t end_of_lexeme(const char *text, uint32_t start) {
    uint32_t end = start + 1;
    if (text[start] == '-' && text[end] == '>')
        return end + 1;
    while (is_word_byte(text[start]) && is_word_byte(text[end]))
        end++;
    return end;
}

/* Just past the quote that closes the one at `start` on its line, or else `start`. */
static uint32_t end_of_quotation(const char *text, uint32_t start) {
    for (uint32_t at = start + 1; text[at] && !is_line_end(text[at]); at++) {
        if (text[at] == text[start])
            return at + 1;
        if (text[at] == '\\' && text[at + 1])
            at++;
    }
    return start;
}

static int32_t indent_before(const char *text, uint32_t start) {
    uint32_t at = start;
    while (at > 0 && (text[at - 1] == ' ' || text[at - 1] == '\t'))
        at--;
    return at == 0 || is_line_end(text[at - 1]) ? (int32_t)(start - at) : -1;
}

Lexemes lexemes_of(const char *text) {
    Lexemes lexemes = {0};
    uint32_t at = 0;
    uint32_t quoted_until = 0;
    uint32_t depth = 0;
    while (text[at]) {
        bool quoted = at < quoted_until;
        if (!quoted && strchr(" \t\r\n\f", text[at])) {
            at++;
            continue;
        }
        uint32_t end = end_of_lexeme(text, at);
        int32_t indent = depth == 0 && !quoted ? indent_before(text, at) : -1;
        VEC_PUSH(&lexemes, (Lexeme){text_copy(text + at, end - at), {at, end}, indent});
        if (!quoted && strchr("\"'", text[at]))
            quoted_until = end_of_quotation(text, at);
        if (!quoted && strchr("([{", text[at]))
            depth++;
        if (!quoted && strchr(")]}", text[at]) && depth > 0)
            depth--;
        at = end;
    }
    VEC_PUSH(&lexemes, (Lexeme){"", {at, at}, -1});
    return lexemes;
}

bool lexemes_match(Lexemes a, size_t i, Lexemes b, size_t j, size_t count) {
    if (i + count > a.count || j + count > b.count)
        return false;
    for (size_t k = 0; k < count; k++)
        if (!text_equal(a.items[i + k].text, b.items[j + k].text))
            return false;
    return true;
}
