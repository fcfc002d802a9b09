#include "checker/run/machine/primitive.h"

#include <inttypes.h>
#include <math.h>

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

/* The built-in square root is one instruction, so that a host of the library needs no libm. */
PrimitiveResult run_primitive(Machine *m, Prim prim, Value left, Value right) {
    if (prim == PRIM_TO_FLOAT)
        return giving(value_of_float((double)value_number(right), &m->allocated));
    if (prim == PRIM_FLOOR)
        return floor_of(value_float(right));
    if (prim == PRIM_SQRT)
        return giving(value_of_float(__builtin_sqrt(value_float(right)), &m->allocated));
    if (prim == PRIM_CONCAT)
        return concatenate(m, value_string(left), value_string(right));
    if (prim == PRIM_STREQ)
        return compare_strings(m, value_string(left), value_string(right));
    if (prim == PRIM_STRLEN)
        return giving(value_of_number((int64_t)value_string(right)->code_points));
    if (prim == PRIM_TO_STRING)
        return in_decimal(m, value_number(right));
    fail_internal("`%s` has an instruction of its own", PRIMS[prim].spelling);
}
