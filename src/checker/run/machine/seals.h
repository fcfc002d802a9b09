/* The instructions for seals. A `/\` is a closure whose argument is a seal, so an instantiation is
 * a call. Each type binder keeps the list of seals in scope in a variable of its own. */
#pragma once

#include "checker/run/machine/registers.h"
#include "checker/run/values/seal.h"

INLINE bool make_seal(Registers *r) {
    r->m->has_identities = true;
    return load(r, seal_new(&r->m->allocated));
}

INLINE bool bind_seal(Registers *r, const Term *binder) {
    if (!as_seal(r->top[-1])->binder)
        as_seal(r->top[-1])->binder = binder;
    r->top[-1] = seals_with(r->top[-1], r->accumulator, &r->m->allocated);
    return true;
}

INLINE bool test_seal(Registers *r, uint32_t index) {
    Value seal = seal_at(r->accumulator, index);
    return load(r, value_of_bool(is_sealed_by(*--r->top, seal)));
}

INLINE bool wrap_seal(Registers *r) {
    if (!enter(r, FRAME_HEADER, WRAPPER_WORK))
        return false;
    const Wrapper *w = as_wrapper(r->top[SLOT_FUNCTION - FRAME_HEADER]);
    *r->top++ = w->inner;
    return true;
}

/* The wrapper's own variable stands for the seal that it was given, and passed in. */
INLINE bool wrap_instance(Registers *r) {
    const Value *frame = r->top - FRAME_HEADER;
    const Wrapper *w = as_wrapper(frame[SLOT_FUNCTION]);
    Caster k = caster(r->m, w->site, w->negative);
    if (w->kind == WRAPS_PERTURBATION)
        return resume(r, &k, perturb_value(&k, w->pert->parts[0], r->accumulator));
    const Deriv *c = w->cast->parts[0];
    k.seals = seals_with(frame[SLOT_ARGUMENT], wrapper_seals(w), k.allocated);
    count_cast(r, c->checks[w->direction]);
    return resume(r, &k, cast_value(&k, c, w->direction, r->accumulator));
}
