/* The operators on the plain evaluator's values, and how those values print. */
#include "support/datum.h"

#include <inttypes.h>
#include <math.h>

static const Datum *round_down(Evaluator *e, const Term *site, double x) {
    if (isnan(x) || isinf(x))
        raise_at(e, site);
    if (fabs(x) >= 0x1p63)
        stop(e, ENDS_OUT_OF_RANGE);
    return number(e, (int64_t)floor(x));
}

static const Datum *joined(Evaluator *e, const Datum *a, const Datum *b) {
    Buffer out = {0};
    visit_many(e, a->text.length + b->text.length);
    put_bytes(&out, a->text.bytes, a->text.length);
    put_bytes(&out, b->text.bytes, b->text.length);
    return text(buffer_text(&out), out.length);
}

static bool same_text(const Datum *a, const Datum *b) {
    return a->text.length == b->text.length &&
           memcmp(a->text.bytes, b->text.bytes, a->text.length) == 0;
}

/* In UTF-8, each has one byte that is not 10xxxxxx. */
static int64_t code_points(const Datum *v) {
    int64_t count = 0;
    for (size_t i = 0; i < v->text.length; i++)
        count += (unsigned char)v->text.bytes[i] >> 6 != 2;
    return count;
}

static const Datum *decimal(int64_t n) {
    const char *digits = text_format("%" PRId64, n);
    return text(digits, strlen(digits));
}

static const Datum *product(Evaluator *e, int64_t a, int64_t b) {
    int64_t n;
    if (__builtin_mul_overflow(a, b, &n))
        stop(e, ENDS_OUT_OF_RANGE);
    return number(e, n);
}

static int64_t divisor(Evaluator *e, const Term *site, int64_t n) {
    if (n == 0)
        raise_at(e, site);
    return n;
}

const Datum *operate(Evaluator *e, const Term *m, const Datum *a, const Datum *b) {
    switch (m->prim) {
        LIBRARY_PRIMITIVES(PRIM_CASE) return operate_library(e, m, a, b);
    case PRIM_ADD: return number(e, a->number + b->number);
    case PRIM_SUB: return number(e, a->number - b->number);
    case PRIM_MUL: return product(e, a->number, b->number);
    case PRIM_DIV: return number(e, a->number / divisor(e, m, b->number));
    case PRIM_MOD: return number(e, a->number % divisor(e, m, b->number));
    case PRIM_EQ: return boolean(a->number == b->number);
    case PRIM_LT: return boolean(a->number < b->number);
    case PRIM_LE: return boolean(a->number <= b->number);
    case PRIM_GT: return boolean(a->number > b->number);
    case PRIM_GE: return boolean(a->number >= b->number);
    case PRIM_SUC: return number(e, a->number + 1);
    case PRIM_NOT: return boolean(!a->number);
    case PRIM_FLOAT_ADD: return real(a->real + b->real);
    case PRIM_FLOAT_SUB: return real(a->real - b->real);
    case PRIM_FLOAT_MUL: return real(a->real * b->real);
    case PRIM_FLOAT_DIV: return real(a->real / b->real);
    case PRIM_FLOAT_EQ: return boolean(a->real == b->real);
    case PRIM_FLOAT_LT: return boolean(a->real < b->real);
    case PRIM_FLOAT_LE: return boolean(a->real <= b->real);
    case PRIM_FLOAT_GT: return boolean(a->real > b->real);
    case PRIM_FLOAT_GE: return boolean(a->real >= b->real);
    case PRIM_TO_FLOAT: return real((double)a->number);
    case PRIM_FLOOR: return round_down(e, m, a->real);
    case PRIM_SQRT: return real(sqrt(a->real));
    case PRIM_CONCAT: return joined(e, a, b);
    case PRIM_STREQ: return boolean(same_text(a, b));
    case PRIM_STRLEN: return number(e, code_points(a));
    case PRIM_TO_STRING: return decimal(a->number);
    case PRIM_IS_NAT: return boolean(a->boxed->kind == TYPE_NAT);
    case PRIM_IS_BOOL: return boolean(a->boxed->kind == TYPE_BOOL);
    case PRIM_IS_UNIT: return boolean(a->boxed->kind == TYPE_UNIT);
    case PRIM_IS_FUN: return boolean(a->boxed->kind == TYPE_FUN);
    case PRIM_IS_PAIR: return boolean(a->boxed->kind == TYPE_PAIR);
    case PRIM_IS_FLOAT: return boolean(a->boxed->kind == TYPE_FLOAT);
    case PRIM_IS_STRING: return boolean(a->boxed->kind == TYPE_STRING);
    case PRIM_IS_SUM: return boolean(a->boxed->kind == TYPE_SUM);
    case PRIM_IS_LIST: return boolean(a->boxed->kind == TYPE_LIST);
    case PRIM_IS_REF: return boolean(a->boxed->kind == TYPE_REF);
    case PRIM_IS_ARRAY: return boolean(a->boxed->kind == TYPE_ARRAY);
    }
    UNREACHABLE();
}

/* Another sum, or what starts with a minus sign, goes in parentheses. */
static void put_sum(Evaluator *e, Buffer *out, const Datum *v) {
    Buffer inner = {0};
    put_datum(e, &inner, v->sum.value);
    const char *shown = buffer_text(&inner);
    bool compound =
        shown[0] == '-' || strncmp(shown, "inl ", 4) == 0 || strncmp(shown, "inr ", 4) == 0;
    put(out, v->sum.side == 0 ? "inl " : "inr ");
    putf(out, compound ? "(%s)" : "%s", shown);
}

static void put_list(Evaluator *e, Buffer *out, const Datum *v) {
    put(out, "[");
    for (; !is_empty(v); v = v->components[1]) {
        put_datum(e, out, v->components[0]);
        if (!is_empty(v->components[1]))
            put(out, ", ");
    }
    put(out, "]");
}

void put_datum(Evaluator *e, Buffer *out, const Datum *v) {
    visit(e);
    switch (v->kind) {
    case TYPE_NAT: putf(out, "%" PRId64, v->number); break;
    case TYPE_BOOL: put(out, v->number ? "true" : "false"); break;
    case TYPE_UNIT: put(out, "()"); break;
    case TYPE_FUN: put(out, "<fun>"); break;
    case TYPE_REF: put(out, "<ref>"); break;
    case TYPE_ARRAY: put(out, "<array>"); break;
    case TYPE_FORALL: put(out, "<forall>"); break;
    case TYPE_SEAL: put(out, "<sealed>"); break;
    case TYPE_VAR: UNREACHABLE();
    case TYPE_FLOAT: put_float(out, v->real); break;
    case TYPE_STRING: put_string(out, string_new(v->text.bytes, v->text.length)); break;
    case TYPE_SUM: put_sum(e, out, v); break;
    case TYPE_LIST: put_list(e, out, v); break;
    case TYPE_DYN: put_datum(e, out, v->boxed); break;
    case TYPE_PAIR:
        put(out, "(");
        put_datum(e, out, v->components[0]);
        put(out, ", ");
        put_datum(e, out, v->components[1]);
        put(out, ")");
        break;
    }
}
