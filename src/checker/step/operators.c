#include "checker/step/operators.h"

#include <inttypes.h>
#include <math.h>

#include "checker/run/library/library.h"

static const char OUT_OF_RANGE[] = "a number is out of range";

static Reduction giving(const Type *type, Literal literal) {
    return by_rule(STEP_OPERATE, constant_term(type, literal));
}

static Reduction number(Stepper *s, int64_t n) {
    if (n < NUMBER_MIN || n > NUMBER_MAX)
        return step_meets_limit(s, OUT_OF_RANGE);
    return giving(NAT, (Literal){.number = n});
}

static Reduction boolean(bool b) {
    return giving(BOOL, (Literal){.number = b});
}

static Reduction real(double x) {
    return giving(FLOAT, (Literal){.real = x});
}

static Reduction text(const char *bytes, size_t length) {
    return giving(STRING, (Literal){.string = string_new(bytes, length)});
}

static Reduction product(Stepper *s, int64_t a, int64_t b) {
    int64_t n;
    if (__builtin_mul_overflow(a, b, &n))
        return step_meets_limit(s, OUT_OF_RANGE);
    return number(s, n);
}

static Reduction divided(Stepper *s, Prim prim, int64_t a, int64_t b) {
    if (b == 0)
        return step_undefined(s, BLAME_DIVISION);
    return number(s, prim == PRIM_DIV ? a / b : a % b);
}

static Reduction rounded_down(Stepper *s, double x) {
    if (!isfinite(x))
        return step_undefined(s, BLAME_FLOOR);
    if (fabs(x) >= 0x1p63)
        return step_meets_limit(s, OUT_OF_RANGE);
    return number(s, (int64_t)floor(x));
}

static Reduction joined(Stepper *s, const String *a, const String *b) {
    if (a->length + b->length > MAX_STEPPED_STRING)
        return step_meets_limit(
            s, text_format("a string would have more than %d bytes", MAX_STEPPED_STRING));
    Buffer out = {0};
    put_bytes(&out, a->bytes, a->length);
    put_bytes(&out, b->bytes, b->length);
    return text(buffer_text(&out), a->length + b->length);
}

static Reduction in_decimal(int64_t n) {
    const char *digits = text_format("%" PRId64, n);
    return text(digits, strlen(digits));
}

static Reduction from_library(Stepper *s, Prim prim, Literal a, Literal b) {
    Computed computed = library_compute(prim, a, b);
    if (computed.limit)
        return step_meets_limit(s, computed.limit);
    if (computed.fails)
        return step_undefined(s, BLAME_OPERAND);
    return giving(PRIMS[prim].result, computed.result);
}

Reduction reduce_operator(Stepper *s, const Term *redex) {
    Literal a = redex->parts[0]->literal;
    Literal b = redex->parts[redex->arity - 1]->literal;
    switch (redex->prim) {
        LIBRARY_PRIMITIVES(PRIM_CASE) return from_library(s, redex->prim, a, b);
    case PRIM_ADD: return number(s, a.number + b.number);
    case PRIM_SUB: return number(s, a.number - b.number);
    case PRIM_MUL: return product(s, a.number, b.number);
    case PRIM_DIV:
    case PRIM_MOD: return divided(s, redex->prim, a.number, b.number);
    case PRIM_EQ: return boolean(a.number == b.number);
    case PRIM_LT: return boolean(a.number < b.number);
    case PRIM_LE: return boolean(a.number <= b.number);
    case PRIM_GT: return boolean(a.number > b.number);
    case PRIM_GE: return boolean(a.number >= b.number);
    case PRIM_SUC: return number(s, a.number + 1);
    case PRIM_NOT: return boolean(!a.number);
    case PRIM_FLOAT_ADD: return real(a.real + b.real);
    case PRIM_FLOAT_SUB: return real(a.real - b.real);
    case PRIM_FLOAT_MUL: return real(a.real * b.real);
    case PRIM_FLOAT_DIV: return real(a.real / b.real);
    case PRIM_FLOAT_EQ: return boolean(a.real == b.real);
    case PRIM_FLOAT_LT: return boolean(a.real < b.real);
    case PRIM_FLOAT_LE: return boolean(a.real <= b.real);
    case PRIM_FLOAT_GT: return boolean(a.real > b.real);
    case PRIM_FLOAT_GE: return boolean(a.real >= b.real);
    case PRIM_TO_FLOAT: return real((double)a.number);
    case PRIM_FLOOR: return rounded_down(s, a.real);
    case PRIM_SQRT: return real(sqrt(a.real));
    case PRIM_CONCAT: return joined(s, a.string, b.string);
    case PRIM_STREQ: return boolean(string_equal(a.string, b.string));
    case PRIM_STRLEN: return number(s, (int64_t)a.string->code_points);
    case PRIM_TO_STRING: return in_decimal(a.number);
    case PRIM_IS_NAT:
    case PRIM_IS_BOOL:
    case PRIM_IS_UNIT:
    case PRIM_IS_FUN:
    case PRIM_IS_PAIR:
    case PRIM_IS_FLOAT:
    case PRIM_IS_STRING:
    case PRIM_IS_SUM:
    case PRIM_IS_LIST:
    case PRIM_IS_REF:
    case PRIM_IS_ARRAY:
        return boolean(redex->parts[0]->cast->source->kind == PRIMS[redex->prim].tested);
    }
    UNREACHABLE();
}
