#include "checker/run/machine/primitive.h"

#include <inttypes.h>
#include <math.h>

#include "checker/run/library/library.h"

static PrimitiveResult giving(Value v) {
    return (PrimitiveResult){.value = v};
}

static PrimitiveResult floor_of(double x) {
    static const double PAST_NAT = 0x1p62;
    if (!isfinite(x))
        return giving(NO_VALUE);
    if (x >= PAST_NAT || x < -PAST_NAT)
        return (PrimitiveResult){.limit = "a number is out of range"};
    int64_t towards_zero = (int64_t)x;
    return giving(value_of_number((double)towards_zero > x ? towards_zero - 1 : towards_zero));
}

static PrimitiveResult concatenate(Machine *m, const String *a, const String *b) {
    size_t length = a->length + b->length;
    const char *limit = machine_afford(m, length, 1);
    if (limit)
        return (PrimitiveResult){.limit = limit};
    char *bytes = heap_alloc_bytes(length + 1);
    memcpy(bytes, a->bytes, a->length);
    memcpy(bytes + a->length, b->bytes, b->length);
    m->allocated += length;
    String joined = {bytes, length, a->code_points + b->code_points};
    return giving(value_of_string(&joined, &m->allocated));
}

static PrimitiveResult compare_strings(Machine *m, const String *a, const String *b) {
    if (a->length == b->length)
        m->slice -= (int64_t)(a->length / BYTES_PER_WORK);
    const char *limit = m->slice < 0 ? machine_audit(m, 0) : NULL;
    return (PrimitiveResult){value_of_bool(string_equal(a, b)), limit};
}

static PrimitiveResult in_decimal(Machine *m, int64_t n) {
    enum { WORK = 40 };
    const char *digits = text_format("%" PRId64, n);
    size_t length = strlen(digits);
    m->slice -= WORK;
    m->allocated += length;
    return giving(value_of_string(&(String){digits, length, length}, &m->allocated));
}

static Literal literal_of(const Type *type, Value v) {
    if (type == FLOAT)
        return (Literal){.real = value_float(v)};
    if (type == STRING)
        return (Literal){.string = value_string(v)};
    return (Literal){.number = value_number(v)};
}

static Value value_of_literal(Machine *m, const Type *type, Literal literal) {
    if (type == FLOAT)
        return value_of_float(literal.real, &m->allocated);
    if (type == STRING)
        return value_of_string(literal.string, &m->allocated);
    if (type == BOOL)
        return value_of_bool(literal.number);
    return value_of_number(literal.number);
}

static PrimitiveResult from_library(Machine *m, Prim prim, Value left, Value right) {
    const PrimInfo *info = &PRIMS[prim];
    Literal last = literal_of(info->operand, right);
    Literal first = info->arity == 1 ? last : literal_of(info->operand, left);
    Computed computed = library_compute(prim, first, last);
    if (computed.limit || computed.fails)
        return (PrimitiveResult){.limit = computed.limit};
    m->slice -= (int64_t)computed.bytes;
    if (info->result == STRING)
        m->allocated += computed.bytes;
    const char *limit = m->slice < 0 ? machine_audit(m, 0) : NULL;
    return (PrimitiveResult){value_of_literal(m, info->result, computed.result), limit};
}

PrimitiveResult run_primitive(Machine *m, Prim prim, Value left, Value right) {
    switch (prim) {
        LIBRARY_PRIMITIVES(PRIM_CASE) return from_library(m, prim, left, right);
    case PRIM_TO_FLOAT: return giving(value_of_float((double)value_number(right), &m->allocated));
    case PRIM_FLOOR: return floor_of(value_float(right));
    case PRIM_SQRT: return giving(value_of_float(sqrt(value_float(right)), &m->allocated));
    case PRIM_CONCAT: return concatenate(m, value_string(left), value_string(right));
    case PRIM_STREQ: return compare_strings(m, value_string(left), value_string(right));
    case PRIM_STRLEN: return giving(value_of_number((int64_t)value_string(right)->code_points));
    case PRIM_TO_STRING: return in_decimal(m, value_number(right));
    case PRIM_ADD:
    case PRIM_SUB:
    case PRIM_MUL:
    case PRIM_DIV:
    case PRIM_MOD:
    case PRIM_EQ:
    case PRIM_LT:
    case PRIM_LE:
    case PRIM_GT:
    case PRIM_GE:
    case PRIM_SUC:
    case PRIM_NOT:
    case PRIM_FLOAT_ADD:
    case PRIM_FLOAT_SUB:
    case PRIM_FLOAT_MUL:
    case PRIM_FLOAT_DIV:
    case PRIM_FLOAT_EQ:
    case PRIM_FLOAT_LT:
    case PRIM_FLOAT_LE:
    case PRIM_FLOAT_GT:
    case PRIM_FLOAT_GE:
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
    case PRIM_IS_ARRAY: break;
    }
    fail_internal("`%s` has an instruction of its own", PRIMS[prim].spelling);
}
