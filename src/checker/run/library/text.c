#include "checker/run/library/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <utf8proc.h>

#include "base/arith.h"
#include "base/heap.h"

static const char DIGITS[] = "0123456789";

static Computed made(const char *bytes, size_t length) {
    return (Computed){.result.string = string_new(bytes, length), .bytes = length};
}

static Computed made_text(const char *text) {
    return made(text, strlen(text));
}

Computed format_float(double x, double places) {
    enum { USUAL_PLACES = 6, MOST_PLACES = 10000 };
    if (isnan(x))
        return made_text("nan");
    if (isinf(x))
        return made_text(x < 0 ? "-inf" : "inf");
    if (places > MOST_PLACES)
        return (Computed){.limit = "a float would have more than 10000 places"};
    int count = places >= 0 ? (int)places : USUAL_PLACES;
    const char *text = text_format("%.*f", count, x);
    if (count == 0)
        return made_text(text);
    int whole = (int)strspn(text, "-0123456789"); /* the locale's point follows */
    return made_text(text_format("%.*s.%s", whole, text, text + strlen(text) - count));
}

Computed char_of_code(int64_t code) {
    enum { LONGEST = 4 };
    if (code < 0 || code > INT32_MAX || !utf8proc_codepoint_valid((int32_t)code))
        return NO_RESULT;
    utf8proc_uint8_t bytes[LONGEST];
    size_t length = (size_t)utf8proc_encode_char((int32_t)code, bytes);
    return made(text_copy((const char *)bytes, length), length);
}

Computed char_code(const String *s) {
    int32_t code = 0;
    const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)s->bytes;
    if (s->length == 0 || utf8proc_iterate(bytes, (utf8proc_ssize_t)s->length, &code) < 0)
        return NO_RESULT;
    return (Computed){.result.number = code};
}

Computed char_name(const String *s) {
    enum { RUBOUT = 127 };
    static const char *const NAMES[RUBOUT + 1] = {
        [0] = "nul",     ['\b'] = "backspace", ['\t'] = "tab",  ['\n'] = "newline", ['\v'] = "vtab",
        ['\f'] = "page", ['\r'] = "return",    [' '] = "space", [RUBOUT] = "rubout"};
    Computed first = char_code(s);
    if (first.fails)
        return first;
    int64_t code = first.result.number;
    if (code <= RUBOUT && NAMES[code])
        return made_text(text_format("#\\%s", NAMES[code]));
    if (code < ' ')
        return made_text(text_format("#\\u%04X", (unsigned)code));
    return made_text(text_format("#\\%s", char_of_code(code).result.string->bytes));
}

typedef struct {
    const String *string;
    size_t at;
} Cursor;

/* Passes the next byte if it is one of those. */
static bool accept(Cursor *c, const char *those) {
    if (c->at == c->string->length)
        return false;
    char next = c->string->bytes[c->at];
    if (next == '\0' || !strchr(those, next))
        return false;
    c->at++;
    return true;
}

static char last_passed(const Cursor *c) {
    return c->string->bytes[c->at - 1];
}

/* Passes all of a word of small letters, in either case, or nothing. */
static bool accept_word(Cursor *c, const char *word) {
    Cursor ahead = *c;
    for (; *word; word++)
        if (!accept(&ahead, (char[]){*word, (char)(*word - 'a' + 'A'), '\0'}))
            return false;
    *c = ahead;
    return true;
}

static Cursor past_space(const String *s) {
    Cursor c = {s, 0};
    while (accept(&c, " \t\n\v\f\r"))
        continue;
    return c;
}

static bool accept_minus(Cursor *c) {
    return accept(c, "+-") && last_passed(c) == '-';
}

/* A sign and digits. A number beyond the range of Nat stays beyond it. */
static bool accept_integer(Cursor *c, int64_t *n) {
    bool negative = accept_minus(c);
    size_t start = c->at;
    int64_t size = 0;
    while (accept(c, DIGITS))
        size = size > NUMBER_MAX / 10 ? INT64_MAX : size * 10 + (last_passed(c) - '0');
    *n = negative ? -size : size;
    return c->at > start;
}

Computed scan_int(const String *s) {
    Cursor c = past_space(s);
    int64_t n;
    if (!accept_integer(&c, &n))
        return NO_RESULT;
    if (n < NUMBER_MIN || n > NUMBER_MAX)
        return NUMBER_OUT_OF_RANGE;
    return (Computed){.result.number = n, .bytes = c.at};
}

/* 0, passing nothing, if none is next. */
static int64_t accept_exponent(Cursor *c) {
    enum { FAR_OUT_OF_RANGE = 1000000000 };
    Cursor ahead = *c;
    int64_t n;
    if (!accept(&ahead, "eE") || !accept_integer(&ahead, &n))
        return 0;
    *c = ahead;
    return MAX(MIN(n, (int64_t)FAR_OUT_OF_RANGE), -(int64_t)FAR_OUT_OF_RANGE);
}

/* Without its sign. The point is left out of what strtod sees, since that is the locale's. */
static bool accept_float(Cursor *c, double *x) {
    if (accept_word(c, "infinity") || accept_word(c, "inf")) {
        *x = INFINITY;
        return true;
    }
    if (accept_word(c, "nan")) {
        *x = NAN;
        return true;
    }
    Buffer digits = {0};
    while (accept(c, DIGITS))
        put_char(&digits, last_passed(c));
    int64_t places = 0;
    if (accept(c, "."))
        for (; accept(c, DIGITS); places++)
            put_char(&digits, last_passed(c));
    if (digits.length == 0)
        return false;
    putf(&digits, "e%" PRId64, accept_exponent(c) - places);
    *x = strtod(buffer_text(&digits), NULL);
    return true;
}

Computed scan_float(const String *s) {
    Cursor c = past_space(s);
    bool negative = accept_minus(&c);
    double x;
    if (!accept_float(&c, &x))
        return NO_RESULT;
    return (Computed){.result.real = negative ? -x : x, .bytes = c.at};
}

Computed scan_bool(const String *s) {
    Cursor c = past_space(s);
    if (!accept(&c, "#") || !accept(&c, "tf"))
        return NO_RESULT;
    return (Computed){.result.number = last_passed(&c) == 't', .bytes = c.at};
}

/* A copy, so that the character does not keep the whole string alive. */
Computed scan_char(const String *s) {
    Computed first = char_code(s);
    if (first.fails)
        return first;
    return char_of_code(first.result.number);
}

Computed after_scan(const String *s, Computed scan) {
    if (scan.fails || scan.limit)
        return scan;
    if (scan.bytes == s->length) /* a pointer past its end would keep nothing alive */
        return (Computed){.result.string = string_new("", 0), .bytes = scan.bytes};
    size_t passed = string_new(s->bytes, scan.bytes)->code_points;
    String rest = {s->bytes + scan.bytes, s->length - scan.bytes, s->code_points - passed};
    return (Computed){.result.string = heap_copy(&rest, sizeof rest), .bytes = scan.bytes};
}
