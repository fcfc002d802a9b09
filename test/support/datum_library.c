/* The library's primitives for the plain evaluator. Where it can, this asks the C library. */
#include <math.h>
#include <stdlib.h>
#include <utf8proc.h>

#include "support/datum.h"

static const Datum *doubled(Evaluator *e, int64_t n, int64_t times) {
    const Datum *result = number(e, n);
    for (; times > 0; times--)
        result = number(e, 2 * result->number);
    return result;
}

static const Datum *whole_part(Evaluator *e, const Term *m, double x) {
    if (!isfinite(x))
        raise_at(e, m);
    if (fabs(x) >= 0x1p63)
        stop(e, ENDS_OUT_OF_RANGE);
    return number(e, (int64_t)trunc(x));
}

static const Datum *c_text(const char *bytes) {
    return text(bytes, strlen(bytes));
}

static const Datum *formatted(Evaluator *e, double x, double places) {
    if (!isfinite(x))
        return c_text(text_format("%f", isnan(x) ? fabs(x) : x));
    if (places > 10000)
        stop(e, ENDS_OUT_OF_RANGE);
    return c_text(text_format("%.*f", places >= 0 ? (int)places : -1, x));
}

static const Datum *character(Evaluator *e, const Term *m, int64_t code) {
    if (code < 0 || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        raise_at(e, m);
    utf8proc_uint8_t *bytes = heap_alloc_bytes(4);
    return text((const char *)bytes, (size_t)utf8proc_encode_char((int32_t)code, bytes));
}

static int32_t first_code(Evaluator *e, const Term *m, const Datum *s) {
    if (s->text.length == 0)
        raise_at(e, m);
    int32_t code;
    utf8proc_iterate((const utf8proc_uint8_t *)s->text.bytes, (utf8proc_ssize_t)s->text.length,
                     &code);
    return code;
}

static const Datum *named(Evaluator *e, const Term *m, int32_t code) {
    static const char CODES[] = "\b\t\n\v\f\r \177";
    static const char *const NAMES[] = {"backspace", "tab",   "newline", "vtab", "page",
                                        "return",    "space", "rubout",  "nul"};
    const char *found = code < 128 ? strchr(CODES, code) : NULL;
    if (found)
        return c_text(text_format("#\\%s", NAMES[found - CODES]));
    if (code < 32)
        return c_text(text_format("#\\u%04X", (unsigned)code));
    const Datum *c = character(e, m, code);
    return c_text(text_format("#\\%.*s", (int)c->text.length, c->text.bytes));
}

typedef struct {
    const Datum *value, *rest;
} Scanned;

static Scanned scanned(Evaluator *e, const Term *m, const Datum *s, const Datum *v, size_t used) {
    if (used == 0)
        raise_at(e, m);
    return (Scanned){v, text(s->text.bytes + used, s->text.length - used)};
}

static Scanned an_int(Evaluator *e, const Term *m, const Datum *s) {
    const char *start = text_copy(s->text.bytes, s->text.length);
    char *end;
    const Datum *v = number(e, strtoll(start, &end, 10));
    return scanned(e, m, s, v, (size_t)(end - start));
}

/* Hexadecimal floats and `nan(...)` are C's alone. */
static Scanned a_float(Evaluator *e, const Term *m, const Datum *s) {
    const char *all = text_copy(s->text.bytes, s->text.length);
    const char *start = text_copy(all, strcspn(all, "xX("));
    char *end;
    const Datum *v = real(strtod(start, &end));
    return scanned(e, m, s, v, (size_t)(end - start));
}

static Scanned a_bool(Evaluator *e, const Term *m, const Datum *s) {
    const char *start = text_copy(s->text.bytes, s->text.length);
    size_t space = strspn(start, " \t\n\v\f\r");
    bool is_true = strncmp(start + space, "#t", 2) == 0;
    bool is_false = strncmp(start + space, "#f", 2) == 0;
    return scanned(e, m, s, boolean(is_true), is_true || is_false ? space + 2 : 0);
}

static Scanned a_char(Evaluator *e, const Term *m, const Datum *s) {
    const Datum *c = character(e, m, first_code(e, m, s));
    return scanned(e, m, s, c, c->text.length);
}

const Datum *operate_library(Evaluator *e, const Term *m, const Datum *a, const Datum *b) {
    switch (m->prim) {
        BASIC_PRIMITIVES(PRIM_CASE) break;
    case PRIM_BIT_AND: return number(e, a->number & b->number);
    case PRIM_BIT_OR: return number(e, a->number | b->number);
    case PRIM_BIT_XOR: return number(e, a->number ^ b->number);
    case PRIM_BIT_NOT: return number(e, -1 - a->number);
    case PRIM_SHIFT_LEFT: return doubled(e, a->number, b->number & 63);
    case PRIM_SHIFT_RIGHT: return number(e, a->number >> (b->number & 63));
    case PRIM_FLOAT_MOD: return real(fmod(a->real, b->real));
    case PRIM_FLOAT_POW: return real(pow(a->real, b->real));
    case PRIM_FLOAT_MIN: return a->real == b->real ? b : real(fmin(a->real, b->real));
    case PRIM_FLOAT_MAX: return a->real == b->real ? b : real(fmax(a->real, b->real));
    case PRIM_FLOAT_NEG: return real(-a->real);
    case PRIM_FLOAT_ABS: return real(fabs(a->real));
    case PRIM_FLOAT_ROUND: return real(round(a->real));
    case PRIM_FLOAT_FLOOR: return real(floor(a->real));
    case PRIM_FLOAT_CEIL: return real(ceil(a->real));
    case PRIM_FLOAT_TRUNC: return real(trunc(a->real));
    case PRIM_FLOAT_SIN: return real(sin(a->real));
    case PRIM_FLOAT_COS: return real(cos(a->real));
    case PRIM_FLOAT_TAN: return real(tan(a->real));
    case PRIM_FLOAT_ASIN: return real(asin(a->real));
    case PRIM_FLOAT_ACOS: return real(acos(a->real));
    case PRIM_FLOAT_ATAN: return real(atan(a->real));
    case PRIM_FLOAT_LOG: return real(log(a->real));
    case PRIM_FLOAT_EXP: return real(exp(a->real));
    case PRIM_FLOAT_TO_INT: return whole_part(e, m, a->real);
    case PRIM_FLOAT_FORMAT: return formatted(e, a->real, b->real);
    case PRIM_CHAR_OF_CODE: return character(e, m, a->number);
    case PRIM_CHAR_CODE: return number(e, first_code(e, m, a));
    case PRIM_CHAR_NAME: return named(e, m, first_code(e, m, a));
    case PRIM_SCAN_INT: return an_int(e, m, a).value;
    case PRIM_AFTER_INT: return an_int(e, m, a).rest;
    case PRIM_SCAN_FLOAT: return a_float(e, m, a).value;
    case PRIM_AFTER_FLOAT: return a_float(e, m, a).rest;
    case PRIM_SCAN_BOOL: return a_bool(e, m, a).value;
    case PRIM_AFTER_BOOL: return a_bool(e, m, a).rest;
    case PRIM_SCAN_CHAR: return a_char(e, m, a).value;
    case PRIM_AFTER_CHAR: return a_char(e, m, a).rest;
    }
    UNREACHABLE();
}
