/* The instructions for references and arrays.
 *
 * A cell may be under any number of wrappers, and each wrapper's cast may take steps or fail. So a
 * read or a write passes one wrapper at a time, and its instruction runs again for the next. The
 * machine can then stop between any two, and each step keeps its own cause. */
#pragma once

#include "checker/run/machine/registers.h"

/* What a read and a write are, among the flows of `Ref` and `Array`. */
enum { FLOW_READ, FLOW_WRITE };

INLINE bool make_cells(Registers *r, const Instr *i) {
    int64_t length = i->a ? value_number(r->top[-1]) : 1;
    if (length < 0)
        return raise_error(r, BLAME_LENGTH, i->site);
    if (length > 1) {
        save(r);
        const char *limit = machine_afford(r->m, (uint64_t)length, sizeof(Value));
        if (limit)
            return meet_limit(r, limit);
    }
    r->top -= i->a;
    r->m->has_identities = true;
    Value made = cells_new(i->site->type, (size_t)length, r->accumulator, &r->m->allocated);
    if (r->m->settings.keeps_first_cell && !r->m->first_cell && i->site->kind == TERM_REF)
        r->m->first_cell = as_cells(made);
    return load(r, made);
}

/* A negative index is a huge one here. */
INLINE uint64_t index_from(Value number) {
    return (uint64_t)value_number(number);
}

INLINE bool read_by_semantics(Registers *r, const Term *site, const Cells *cells, size_t index) {
    Caster k = caster(r->m, site, false);
    k.steps = 1;
    return resume(r, &k, k.semantics->read(&k, cells, index, site->parts[0]->type));
}

INLINE bool write_by_semantics(Registers *r, const Term *site, Cells *cells, size_t index) {
    Caster k = caster(r->m, site, false);
    return resume(r, &k,
                  k.semantics->write(&k, cells, index, site->parts[0]->type, r->accumulator));
}

INLINE bool read_cell(Registers *r, const Instr *i) {
    uint64_t index = i->a ? index_from(r->accumulator) : 0;
    Value target = i->a ? r->top[-1] : r->accumulator;
    uint32_t wrappers = wrapper_depth(target);
    const Cells *cells = cells_under(target);
    if (index >= cells->length)
        return raise_error(r, BLAME_BOUNDS, i->site);
    if (wrappers > 0 && !enter(r, wrappers + 1, wrappers))
        return false;
    r->top -= i->a;
    if (wrappers == 0)
        r->pc++;
    else
        *r->top++ = NO_VALUE; /* marks where they end */
    for (; wrappers > 0; wrappers--, target = as_wrapper(target)->inner)
        *r->top++ = target;
    if (r->m->settings.semantics->read)
        return read_by_semantics(r, i->site, cells, (size_t)index);
    r->accumulator = cells->items[index];
    return step(r, 1, i->site);
}

INLINE bool unwrap(Registers *r) {
    const Wrapper *innermost = as_wrapper(*--r->top);
    if (r->top[-1] == NO_VALUE)
        r->top--;
    else
        r->pc--;
    return pass_through(r, innermost, FLOW_READ, (Flow){.part = 0, .inward = false});
}

/* The bounds are checked last, after every wrapper's cast. */
INLINE bool write_cell(Registers *r, const Instr *i) {
    Value *operands = r->top - 1 - i->a;
    if (!is_cells(operands[0])) {
        const Wrapper *outermost = as_wrapper(operands[0]);
        operands[0] = outermost->inner;
        r->pc--;
        return pass_through(r, outermost, FLOW_WRITE, (Flow){.part = 0, .inward = true});
    }
    Cells *cells = as_cells(operands[0]);
    uint64_t index = i->a ? index_from(operands[1]) : 0;
    if (index >= cells->length)
        return raise_error(r, BLAME_BOUNDS, i->site);
    r->m->writes++;
    r->top = operands;
    if (r->m->settings.semantics->write)
        return write_by_semantics(r, i->site, cells, (size_t)index);
    cells->items[index] = r->accumulator;
    return load(r, VALUE_UNIT);
}

INLINE bool array_length(Registers *r) {
    uint32_t wrappers = wrapper_depth(r->accumulator);
    r->accumulator = value_of_number((int64_t)cells_under(r->accumulator)->length);
    return wrappers == 0 || enter(r, 0, wrappers);
}
