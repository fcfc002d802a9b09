/* Characters and strings. */
#include <ctype.h>
#include <utf8proc.h>

#include "base/fail.h"
#include "checker/grift/sexp_atom.h"

static const struct {
    const char *name;
    char code;
} CHAR_NAMES[] = {
    {"nul", 0},        {"null", 0},        {"backspace", '\b'}, {"tab", '\t'},
    {"newline", '\n'}, {"linefeed", '\n'}, {"vtab", '\v'},      {"page", '\f'},
    {"return", '\r'},  {"space", ' '},     {"rubout", 0x7F},    {"delete", 0x7F},
};

/* Moves `*at` past at most that many digits. -1 if there is none. */
static int64_t read_code(const char *text, uint32_t *at, int radix, int most) {
    if (sexp_digit(text[*at], radix) < 0)
        return -1;
    int64_t code = 0;
    for (int i = 0; i < most && sexp_digit(text[*at], radix) >= 0; i++)
        code = code * radix + sexp_digit(text[(*at)++], radix);
    return code;
}

static bool is_character(int64_t code) {
    return code >= 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

/* Moves `*at` past a word. -1 if it names no character. */
static int64_t read_char_name(const char *text, uint32_t *at) {
    Buffer word = {0};
    while (isalpha((unsigned char)text[*at]))
        put_char(&word, (char)tolower((unsigned char)text[(*at)++]));
    for (size_t i = 0; i < COUNT_OF(CHAR_NAMES); i++)
        if (text_equal(CHAR_NAMES[i].name, buffer_text(&word)))
            return CHAR_NAMES[i].code;
    return -1;
}

/* What follows `#\`. */
static int64_t read_char_code(const char *text, uint32_t *at) {
    char first = text[*at];
    if (!first)
        return -1;
    char second = text[*at + 1];
    if ((first == 'u' || first == 'U') && sexp_digit(second, 16) >= 0) {
        ++*at;
        return read_code(text, at, 16, first == 'u' ? 4 : 8);
    }
    if (sexp_digit(first, 8) >= 0 && sexp_digit(second, 8) >= 0) {
        uint32_t start = *at;
        int64_t code = read_code(text, at, 8, 3);
        return *at == start + 3 && code <= 0xFF ? code : -1;
    }
    if (isalpha((unsigned char)first) && isalpha((unsigned char)second))
        return read_char_name(text, at);
    uint32_t length;
    int32_t code = utf8_char(text + *at, &length);
    *at += length;
    return code;
}

Sexp sexp_read_char(const Source *source, uint32_t start) {
    uint32_t at = start + 2;
    int64_t code = read_char_code(source->text, &at);
    if (!is_character(code))
        fail_at(source, (Span){start, at},
                "this is no character: write one as #\\a, #\\space or #\\u03BB");
    return (Sexp){.kind = SEXP_CHAR, .span = {start, at}, .integer = code};
}

/* What follows a backslash in a string. */
static int64_t read_escape(const char *text, uint32_t *at) {
    static const char LETTERS[] = "abtnvfre\"'\\";
    static const char CODES[] = "\a\b\t\n\v\f\r\033\"'\\";
    if (sexp_digit(text[*at], 8) >= 0)
        return read_code(text, at, 8, 3);
    char letter = text[(*at)++];
    if (letter == 'x')
        return read_code(text, at, 16, 2);
    if (letter == 'u' || letter == 'U')
        return read_code(text, at, 16, letter == 'u' ? 4 : 8);
    const char *known = strchr(LETTERS, letter);
    return known ? CODES[known - LETTERS] : -1;
}

/* From the backslash at `start`. Returns where the escape ends. */
static uint32_t put_escaped(Buffer *out, const Source *source, uint32_t start) {
    uint32_t at = start + 1;
    if (is_line_end(source->text[at]))
        return source_next_line(source, (Span){at, at});
    int64_t code = read_escape(source->text, &at);
    if (code == 0 || !is_character(code))
        fail_at(source, (Span){start, start + 1}, "a label cannot have this escape");
    utf8proc_uint8_t bytes[4];
    put_bytes(out, bytes, (size_t)utf8proc_encode_char((int32_t)code, bytes));
    return at;
}

Sexp sexp_read_string(const Source *source, uint32_t start) {
    const char *text = source->text;
    Buffer out = {0};
    uint32_t at = start + 1;
    while (text[at] != '"') {
        if (!text[at])
            fail_at(source, (Span){start, start + 1}, "this string is never closed");
        if (text[at] == '\\' && text[at + 1])
            at = put_escaped(&out, source, at);
        else
            put_char(&out, text[at++]);
    }
    return (Sexp){.kind = SEXP_STRING, .span = {start, at + 1}, .text = buffer_text(&out)};
}
