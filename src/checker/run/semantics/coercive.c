/* As in PHP: a downcast converts instead of failing: between booleans and numbers, from a
 * number to a float, and from a string of digits to a number. */
#include <math.h>

#include "checker/run/semantics/semantics.h"

/* NO_VALUE unless it is digits alone, and in the range of Nat. */
static Value number_from(Caster *k, const String *digits) {
    int64_t n = 0;
    k->work += digits->length;
    for (size_t i = 0; i < digits->length; i++) {
        int digit = digits->bytes[i] - '0';
        if (digit < 0 || digit > 9 || n > (NUMBER_MAX - digit) / 10)
            return NO_VALUE;
        n = n * 10 + digit;
    }
    return digits->length > 0 ? value_of_number(n) : NO_VALUE;
}

static Value cast(Caster *k, const Deriv *c, Direction direction, Value v) {
    if (direction == DOWN && c->source == NAT && value_tag(v) == TYPE_BOOL)
        return value_of_number(v == VALUE_TRUE);
    if (direction == DOWN && c->source == BOOL && value_tag(v) == TYPE_NAT)
        return value_of_bool(value_number(v) != 0);
    if (direction == DOWN && c->source == FLOAT && value_tag(v) == TYPE_NAT)
        return value_of_float((double)value_number(v), k->allocated);
    if (direction == DOWN && c->source == NAT && value_tag(v) == TYPE_STRING) {
        Value number = number_from(k, value_string(v));
        if (number)
            return number;
    }
    return cast_by_parts(k, c, direction, v);
}

static Constant number_constant(const Type *type, int64_t n) {
    return (Constant){.type = type, .literal.number = n};
}

static uint32_t converts(Constant to, Constant *from) {
    uint32_t count = 0;
    int64_t n = to.literal.number;
    if (to.type == NAT && n >= 0) {
        const char *digits = text_format("%lld", (long long)n);
        from[count++] =
            (Constant){.type = STRING, .literal.string = string_new(digits, strlen(digits))};
    }
    if (to.type == NAT && (n == 0 || n == 1))
        from[count++] = number_constant(BOOL, n);
    if (to.type == BOOL)
        from[count++] = number_constant(NAT, n);
    if (to.type == BOOL && n)
        from[count++] = number_constant(NAT, 2); /* it does not come back as itself */
    if (to.type == FLOAT) {
        double x = to.literal.real;
        if (fabs(x) < (double)NUMBER_MAX && x == (double)(int64_t)x)
            from[count++] = number_constant(NAT, (int64_t)x);
    }
    return count;
}

const Semantics COERCIVE = {
    .name = "coercive", .cast = cast, .converts = converts, .runs_seals = true};
