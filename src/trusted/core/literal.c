#include "trusted/core/literal.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <utf8proc.h>

#include "base/arith.h"
#include "base/fail.h"
#include "base/heap.h"

#define DIGITS "0123456789"

/* The characters that have short escapes, and in the same order the letters for them. */
static const char ESCAPED[] = "\"\\\b\f\n\r\t/";
static const char ESCAPES[] = "\"\\bfnrt/";

const String *string_new(const char *bytes, size_t length) {
    String string = {bytes, length, 0};
    for (size_t i = 0; i < length; i++)
        if ((bytes[i] & 0xC0) != 0x80)
            string.code_points++;
    return heap_copy(&string, sizeof string);
}

bool float_same(double x, double y) {
    return float_bits(x) == float_bits(y) || (isnan(x) && isnan(y));
}

/* digits × 10^exponent. With no point in it, the C library reads it alike in every locale. */
typedef struct {
    uint64_t digits;
    int exponent;
} Decimal;

static bool reads_back(Decimal d, double x) {
    char text[48];
    snprintf(text, sizeof text, "%" PRIu64 "e%d", d.digits, d.exponent);
    return strtod(text, NULL) == x;
}

static Decimal rounded(double x, int precision) {
    char text[48];
    snprintf(text, sizeof text, "%.*e", precision - 1, x);
    Decimal d = {0, 0};
    const char *at = text;
    for (; *at != 'e'; at++)
        if (*at >= '0' && *at <= '9')
            d.digits = d.digits * 10 + (uint64_t)(*at - '0');
    d.exponent = (int)strtol(at + 1, NULL, 10) - (precision - 1);
    return d;
}

/* Just above a power of two the doubles are twice as far apart as just below it, so the decimal
 * above the nearest one may read back where the nearest does not. */
static Decimal shortest(double x) {
    enum { ALWAYS_ENOUGH = 17 };
    for (int precision = 1; precision < ALWAYS_ENOUGH; precision++) {
        Decimal d = rounded(x, precision);
        if (reads_back(d, x))
            return d;
        d.digits++;
        if (reads_back(d, x))
            return d;
    }
    return rounded(x, ALWAYS_ENOUGH);
}

/* `digits`, with the point after the first `whole` of them. There is a digit on each side of it. */
static void put_with_point(Buffer *out, const char *digits, int whole) {
    int count = (int)strlen(digits);
    if (whole <= 0) {
        put(out, "0.");
        put_repeated(out, '0', (size_t)-whole);
        put(out, digits);
    } else if (whole >= count) {
        put(out, digits);
        put_repeated(out, '0', (size_t)(whole - count));
        put(out, ".0");
    } else {
        putf(out, "%.*s.%s", whole, digits, digits + whole);
    }
}

void put_float(Buffer *out, double x) {
    enum { LEAST_PLAIN = -4, GREATEST_PLAIN = 15 };
    if (isnan(x)) {
        put(out, "nan");
        return;
    }
    if (signbit(x)) {
        put_char(out, '-');
        x = -x;
    }
    if (isinf(x)) {
        put(out, "inf");
        return;
    }
    Decimal d = shortest(x);
    const char *digits = text_format("%" PRIu64, d.digits);
    int magnitude = (int)strlen(digits) + d.exponent - 1;
    if (magnitude >= LEAST_PLAIN && magnitude <= GREATEST_PLAIN) {
        put_with_point(out, digits, magnitude + 1);
        return;
    }
    put_with_point(out, digits, 1);
    putf(out, "e%d", magnitude);
}

void put_string(Buffer *out, const String *string) {
    put_char(out, '"');
    uint32_t length = 1;
    for (size_t i = 0; i < string->length && !out->cut; i += length) {
        int32_t c = utf8_char(string->bytes + i, &length);
        const char *escaped = c > 0 && c < 0x80 && c != '/' ? strchr(ESCAPED, c) : NULL;
        if (escaped)
            putf(out, "\\%c", ESCAPES[escaped - ESCAPED]);
        else if (c < ' ')
            putf(out, "\\u%04x", (unsigned)c);
        else
            put_bytes(out, string->bytes + i, length);
    }
    put_char(out, '"');
}

static _Noreturn void fail_between(const Source *source, const char *start, const char *end,
                                   const char *message) {
    Span span = {(uint32_t)(start - source->text), (uint32_t)(end - source->text)};
    fail_at(source, span, "%s", message);
}

/* e[+-]digits, or 0 if that is not what stands at `*at`. */
static int64_t read_exponent(const char **at) {
    enum { FAR_OUT_OF_RANGE = 1000000000 };
    const char *e = *at;
    if (*e != 'e' && *e != 'E')
        return 0;
    const char *digit = e[1] == '-' || e[1] == '+' ? e + 2 : e + 1;
    int64_t exponent = 0;
    for (; *digit >= '0' && *digit <= '9'; *at = ++digit)
        exponent = MIN(exponent * 10 + (*digit - '0'), (int64_t)FAR_OUT_OF_RANGE);
    return e[1] == '-' ? -exponent : exponent;
}

double read_float(const Source *source, const char **at) {
    const char *whole = *at;
    size_t whole_count = strspn(whole, DIGITS);
    const char *fraction = whole + whole_count + 1;
    size_t fraction_count = strspn(fraction, DIGITS);
    *at = fraction + fraction_count;
    int64_t exponent = read_exponent(at) - (int64_t)fraction_count;
    double x = strtod(text_format("%.*s%.*se%" PRId64, (int)whole_count, whole, (int)fraction_count,
                                  fraction, exponent),
                      NULL);
    if (isinf(x))
        fail_between(source, whole, *at, "this float is out of range: the limit is about 1.8e308");
    return x;
}

/* The value of the `\uXXXX` at `at`, or -1. */
static int32_t code_unit(const char *at) {
    enum { HEX_DIGITS = 4 };
    if (at[0] != '\\' || at[1] != 'u')
        return -1;
    for (int i = 0; i < HEX_DIGITS; i++)
        if (at[2 + i] == '\0' || !strchr(DIGITS "abcdefABCDEF", at[2 + i]))
            return -1;
    return (int32_t)strtol(text_copy(at + 2, HEX_DIGITS), NULL, 16);
}

/* `\uXXXX`, or two of them that make a surrogate pair. Returns its end. */
static const char *read_unicode_escape(const Source *source, const char *at, Buffer *out) {
    enum { LENGTH = 6, HIGH = 0xD800, LOW = 0xDC00, PAST = 0xE000 };
    const char *end = at + LENGTH;
    int32_t c = code_unit(at);
    if (c < 0)
        fail_between(source, at, at + 2, "`\\u` takes four hexadecimal digits");
    if (c >= HIGH && c < LOW && code_unit(end) >= LOW && code_unit(end) < PAST) {
        c = 0x10000 + ((c - HIGH) << 10) + (code_unit(end) - LOW);
        end += LENGTH;
    }
    if (c >= HIGH && c < PAST)
        fail_between(source, at, end, "this is half of a surrogate pair, and no character");
    utf8proc_uint8_t bytes[4];
    put_bytes(out, bytes, (size_t)utf8proc_encode_char(c, bytes));
    return end;
}

static const char *read_escape(const Source *source, const char *at, Buffer *out) {
    if (at[1] == 'u')
        return read_unicode_escape(source, at, out);
    const char *letter = at[1] ? strchr(ESCAPES, at[1]) : NULL;
    if (!letter)
        fail_between(
            source, at, at + 1,
            "unknown escape; strings have JSON's: \\\" \\\\ \\/ \\b \\f \\n \\r \\t \\uXXXX");
    put_char(out, ESCAPED[letter - ESCAPES]);
    return at + 2;
}

const String *read_string(const Source *source, const char **at) {
    const char *open = *at;
    const char *next = open + 1;
    Buffer out = {0};
    while (*next != '"') {
        if (*next == '\0' || is_line_end(*next))
            fail_between(source, open, open + 1,
                         "this string is not closed on its line; write `\\n` for a line break");
        if (*next == '\\')
            next = read_escape(source, next, &out);
        else
            put_char(&out, *next++);
    }
    *at = next + 1;
    return string_new(buffer_text(&out), out.length);
}
