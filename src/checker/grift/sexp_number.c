#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "base/arith.h"
#include "base/fail.h"
#include "base/maths.h"
#include "checker/grift/sexp_atom.h"
#include "trusted/core/type.h"

/* Beyond what any number of digits in a file could make up for. */
enum { HUGE_EXPONENT = 1 << 28 };

/* digits * radix^exponent */
typedef struct {
    Buffer digits;
    int64_t exponent;
} Scaled;

typedef struct {
    const char *at;
    int radix;
    char exactness; /* 'e', 'i' or 0 */
    bool is_negative, is_fraction;
    Scaled top, bottom;
} Numeral;

int sexp_digit(char c, int radix) {
    int lower = tolower((unsigned char)c);
    int value = -1;
    if (c >= '0' && c <= '9')
        value = c - '0';
    if (lower >= 'a' && lower <= 'f')
        value = lower - 'a' + 10;
    return value < radix ? value : -1;
}

static bool take(Numeral *n, const char *any_of) {
    if (!*n->at || !strchr(any_of, *n->at))
        return false;
    n->at++;
    return true;
}

static bool take_prefixes(Numeral *n) {
    static const int RADIXES[] = {2, 8, 10, 16};
    static const char LETTERS[] = "bodx";
    while (take(n, "#")) {
        char letter = (char)tolower((unsigned char)*n->at);
        if (!n->exactness && take(n, "eEiI"))
            n->exactness = letter;
        else if (!n->radix && take(n, "bodxBODX"))
            n->radix = RADIXES[strchr(LETTERS, letter) - LETTERS];
        else
            return false;
    }
    if (!n->radix)
        n->radix = 10;
    return true;
}

/* Says how many it took. After the first, `#` may stand for 0. */
static int64_t take_digits(Numeral *n, Buffer *digits) {
    const char *start = n->at;
    while (sexp_digit(*n->at, n->radix) >= 0)
        put_char(digits, *n->at++);
    while (digits->length > 0 && take(n, "#"))
        put_char(digits, '0');
    return n->at - start;
}

static bool take_exponent(Numeral *n) {
    if (!take(n, "edfslEDFSL"))
        return true;
    bool is_negative = *n->at == '-';
    take(n, "+-");
    const char *start = n->at;
    int64_t exponent = 0;
    for (; sexp_digit(*n->at, n->radix) >= 0; n->at++)
        exponent = MIN(exponent * n->radix + sexp_digit(*n->at, n->radix), HUGE_EXPONENT);
    n->top.exponent += is_negative ? -exponent : exponent;
    return n->at > start;
}

static bool take_magnitude(Numeral *n) {
    take_digits(n, &n->top.digits);
    if (take(n, ".")) {
        n->top.exponent = -take_digits(n, &n->top.digits);
    } else if (take(n, "/")) {
        n->is_fraction = true;
        if (take_digits(n, &n->bottom.digits) == 0)
            return false;
    }
    return n->top.digits.length > 0 && take_exponent(n) && !*n->at;
}

/* Zero ends with no digit and no exponent. */
static void drop_final_zeros(Scaled *x) {
    while (x->digits.length > 0 && x->digits.bytes[x->digits.length - 1] == '0') {
        x->digits.length--;
        x->exponent++;
    }
    if (x->digits.length == 0)
        x->exponent = 0;
}

/* False if it does not fit. The exponent must not be negative. */
static bool to_whole(const Scaled *x, int radix, uint64_t *whole) {
    *whole = 0;
    for (size_t i = 0; i < x->digits.length + (size_t)x->exponent; i++) {
        int digit = i < x->digits.length ? sexp_digit(x->digits.bytes[i], radix) : 0;
        if (*whole > (UINT64_MAX - (uint64_t)digit) / (uint64_t)radix)
            return false;
        *whole = *whole * (uint64_t)radix + (uint64_t)digit;
    }
    return true;
}

static double to_real(Scaled *x, int radix) {
    if (radix == 10)
        return strtod(text_format("0%se%" PRId64, buffer_text(&x->digits), x->exponent), NULL);
    double real = 0;
    for (size_t i = 0; i < x->digits.length; i++)
        real = real * radix + sexp_digit(x->digits.bytes[i], radix);
    return real * maths()->pow(radix, (double)x->exponent);
}

static Sexp real_of(Numeral *n, Span span) {
    double real = to_real(&n->top, n->radix);
    if (n->is_fraction)
        real /= to_real(&n->bottom, n->radix);
    return (Sexp){.kind = SEXP_REAL, .span = span, .real = n->is_negative ? -real : real};
}

static Sexp exact_number(const Source *source, Span span, Numeral *n) {
    uint64_t top = 0;
    uint64_t bottom = 1;
    if (n->is_fraction && n->top.exponent < 0) {
        n->bottom.exponent = -n->top.exponent;
        n->top.exponent = 0;
    }
    if (n->top.exponent < 0)
        return real_of(n, span);
    bool fits = to_whole(&n->top, n->radix, &top) &&
                (!n->is_fraction || to_whole(&n->bottom, n->radix, &bottom));
    if (fits && bottom == 0)
        fail_at(source, span, "this fraction divides by zero");
    if (fits && top % bottom != 0)
        return real_of(n, span);
    uint64_t whole = fits ? top / bottom : UINT64_MAX;
    if (whole > (uint64_t)NUMBER_MAX + n->is_negative)
        fail_at(source, span,
                "this Int is not from -2^62 to 2^62 - 1; `#i` before it makes a Float");
    if (n->is_negative)
        whole = -whole;
    return (Sexp){.kind = SEXP_INTEGER, .span = span, .integer = (int64_t)whole};
}

/* What follows the sign of an infinity or a NaN. */
static bool read_special(const Numeral *n, Span span, Sexp *number) {
    Buffer lower = {0};
    for (const char *c = n->at; *c; c++)
        put_char(&lower, (char)tolower((unsigned char)*c));
    int index = text_word_index("inf.0 inf.f nan.0 nan.f", buffer_text(&lower), lower.length);
    if (index < 0 || n->exactness == 'e')
        return false;
    double infinity = n->is_negative ? -INFINITY : INFINITY;
    *number = (Sexp){.kind = SEXP_REAL, .span = span, .real = index < 2 ? infinity : NAN};
    return true;
}

bool sexp_read_number(const Source *source, Span span, Sexp *number) {
    if (!strchr("0123456789+-.#", source->text[span.start]))
        return false;
    Numeral n = {.at = text_copy(source->text + span.start, span.end - span.start)};
    if (!take_prefixes(&n))
        return false;
    n.is_negative = *n.at == '-';
    if (take(&n, "+-") && read_special(&n, span, number))
        return true;
    if (!take_magnitude(&n))
        return false;
    drop_final_zeros(&n.top);
    if (n.exactness == 'i')
        *number = real_of(&n, span);
    else
        *number = exact_number(source, span, &n);
    return true;
}
