/* The instructions for floats, strings, sums and lists. */
#pragma once

#include "checker/run/machine/primitive.h"
#include "checker/run/machine/registers.h"

INLINE bool load_float(Registers *r, double x) {
    return load(r, value_of_float(x, &r->m->allocated));
}

INLINE bool load_literal(Registers *r, const Term *constant) {
    if (constant->type == FLOAT)
        return load_float(r, constant->literal.real);
    return load(r, value_of_string(constant->literal.string, &r->m->allocated));
}

/* NaN is in no order with anything. */
INLINE Value compare_floats(uint32_t orders, Value left, Value right) {
    double x = value_float(left);
    double y = value_float(right);
    return value_of_bool(((orders & ORDER_LESS) && x < y) || ((orders & ORDER_EQUAL) && x == y) ||
                         ((orders & ORDER_GREATER) && x > y));
}

/* The operands stay in the state while it runs, so that a census counts them. */
INLINE bool primitive(Registers *r, const Instr *i) {
    save(r);
    PrimitiveResult result =
        run_primitive(r->m, i->site->prim, i->a ? r->top[-1] : NO_VALUE, r->accumulator);
    if (result.limit)
        return meet_limit(r, result.limit);
    if (result.value == NO_VALUE)
        return raise_error(r, i->site->prim == PRIM_FLOOR ? BLAME_FLOOR : BLAME_OPERAND, i->site);
    r->top -= i->a;
    return load(r, result.value);
}

INLINE void match_sum(Registers *r, const Instr *i) {
    *r->top++ = as_side(r->accumulator)->value;
    if (as_object(r->accumulator)->kind == OBJECT_INR)
        r->pc += i->a;
}

INLINE void match_list(Registers *r, const Instr *i) {
    if (r->accumulator == VALUE_NIL)
        return;
    *r->top++ = as_pair(r->accumulator)->first;
    *r->top++ = as_pair(r->accumulator)->second;
    r->pc += i->a;
}
