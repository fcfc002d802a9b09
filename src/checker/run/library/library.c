#include "checker/run/library/library.h"

#include <math.h>

#include "base/fail.h"
#include "base/maths.h"
#include "checker/run/library/text.h"

static Computed number(int64_t n) {
    if (n < NUMBER_MIN || n > NUMBER_MAX)
        return NUMBER_OUT_OF_RANGE;
    return (Computed){.result.number = n};
}

static Computed real(double x) {
    return (Computed){.result.real = x};
}

/* Modulo 64, as processors take it. */
static int shift_count(int64_t n) {
    return (int)(n & 63);
}

static Computed shifted_left(int64_t n, int count) {
    int64_t shifted = (int64_t)((uint64_t)n << count);
    if (shifted >> count != n)
        return NUMBER_OUT_OF_RANGE;
    return number(shifted);
}

/* Unlike fmin and fmax, this says which of 0.0 and -0.0 it gives. A NaN loses to a number. */
static Computed chosen(bool first_wins, double a, double b) {
    return real(first_wins || isnan(b) ? a : b);
}

static Computed whole_part(double x) {
    if (!isfinite(x))
        return NO_RESULT;
    if (fabs(x) >= 0x1p63)
        return NUMBER_OUT_OF_RANGE;
    return number((int64_t)x);
}

Computed library_compute(Prim prim, Literal a, Literal b) {
    switch (prim) {
        BASIC_PRIMITIVES(PRIM_CASE) break;
    case PRIM_BIT_AND: return number(a.number & b.number);
    case PRIM_BIT_OR: return number(a.number | b.number);
    case PRIM_BIT_XOR: return number(a.number ^ b.number);
    case PRIM_BIT_NOT: return number(~a.number);
    case PRIM_SHIFT_LEFT: return shifted_left(a.number, shift_count(b.number));
    case PRIM_SHIFT_RIGHT: return number(a.number >> shift_count(b.number));
    case PRIM_FLOAT_MOD: return real(maths()->fmod(a.real, b.real));
    case PRIM_FLOAT_POW: return real(maths()->pow(a.real, b.real));
    case PRIM_FLOAT_MIN: return chosen(a.real < b.real, a.real, b.real);
    case PRIM_FLOAT_MAX: return chosen(a.real > b.real, a.real, b.real);
    case PRIM_FLOAT_NEG: return real(-a.real);
    case PRIM_FLOAT_ABS: return real(fabs(a.real));
    case PRIM_FLOAT_ROUND: return real(maths()->round(a.real));
    case PRIM_FLOAT_FLOOR: return real(maths()->floor(a.real));
    case PRIM_FLOAT_CEIL: return real(maths()->ceil(a.real));
    case PRIM_FLOAT_TRUNC: return real(maths()->trunc(a.real));
    case PRIM_FLOAT_SIN: return real(maths()->sin(a.real));
    case PRIM_FLOAT_COS: return real(maths()->cos(a.real));
    case PRIM_FLOAT_TAN: return real(maths()->tan(a.real));
    case PRIM_FLOAT_ASIN: return real(maths()->asin(a.real));
    case PRIM_FLOAT_ACOS: return real(maths()->acos(a.real));
    case PRIM_FLOAT_ATAN: return real(maths()->atan(a.real));
    case PRIM_FLOAT_LOG: return real(maths()->log(a.real));
    case PRIM_FLOAT_EXP: return real(maths()->exp(a.real));
    case PRIM_FLOAT_TO_INT: return whole_part(a.real);
    case PRIM_FLOAT_FORMAT: return format_float(a.real, b.real);
    case PRIM_CHAR_OF_CODE: return char_of_code(a.number);
    case PRIM_CHAR_CODE: return char_code(a.string);
    case PRIM_CHAR_NAME: return char_name(a.string);
    case PRIM_SCAN_INT: return scan_int(a.string);
    case PRIM_AFTER_INT: return after_scan(a.string, scan_int(a.string));
    case PRIM_SCAN_FLOAT: return scan_float(a.string);
    case PRIM_AFTER_FLOAT: return after_scan(a.string, scan_float(a.string));
    case PRIM_SCAN_BOOL: return scan_bool(a.string);
    case PRIM_AFTER_BOOL: return after_scan(a.string, scan_bool(a.string));
    case PRIM_SCAN_CHAR: return scan_char(a.string);
    case PRIM_AFTER_CHAR: return after_scan(a.string, scan_char(a.string));
    }
    fail_internal("`%s` is not in the library", PRIMS[prim].spelling);
}

const char *library_complaint(Prim prim) {
    if (prim == PRIM_FLOAT_TO_INT)
        return "an infinity or NaN has no whole part";
    if (prim == PRIM_CHAR_OF_CODE)
        return "no character has this code";
    if (prim == PRIM_SCAN_INT || prim == PRIM_AFTER_INT)
        return "the input has run out, or what comes next is not an integer";
    if (prim == PRIM_SCAN_FLOAT || prim == PRIM_AFTER_FLOAT)
        return "the input has run out, or what comes next is not a float";
    if (prim == PRIM_SCAN_BOOL || prim == PRIM_AFTER_BOOL)
        return "the input has run out, or what comes next is not #t or #f";
    if (prim == PRIM_SCAN_CHAR || prim == PRIM_AFTER_CHAR)
        return "the input has run out";
    return "an empty string has no first character";
}
