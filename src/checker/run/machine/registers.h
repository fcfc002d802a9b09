/* The interpreter's registers, and what its instructions share.
 *
 * The registers are a local struct of the loop in execute.c. Every function that takes them is
 * inlined there, so that the compiler can keep them out of memory. */
#pragma once

#include "checker/run/machine/machine.h"

/* Each fused instruction inlines all the instructions, and leaves the optimiser to drop the rest.
 * With no optimiser, or with the sanitizers, that takes minutes to compile. */
#if defined(__OPTIMIZE__) && !defined(GRADCHECK_CALLOC)
#define INLINE static inline __attribute__((always_inline))
#else
#define INLINE static inline
#endif

typedef struct {
    Machine *m;
    const Instr *pc; /* the next instruction */
    Value accumulator;
    Value *top;      /* just above the last slot */
    uint64_t credit; /* steps from here to the horizon */
    uint64_t horizon;
} Registers;

enum { WRAPPER_WORK = 4 };

/* Each function that returns bool returns whether the loop goes on. */

INLINE void save(const Registers *r) {
    State *state = &r->m->state;
    state->pc = r->pc;
    state->accumulator = r->accumulator;
    state->height = (size_t)(r->top - state->stack);
    r->m->run.steps = r->horizon - r->credit;
}

INLINE bool finish(const Registers *r, Outcome outcome) {
    save(r);
    r->m->run.value = outcome == OUTCOME_VALUE ? r->accumulator : NO_VALUE;
    machine_finish(r->m, outcome);
    return false;
}

INLINE bool meet_limit(const Registers *r, const char *which) {
    r->m->run.detail = which;
    return finish(r, OUTCOME_LIMIT);
}

INLINE bool raise_error(const Registers *r, BlameKind kind, const Term *site) {
    r->m->run.blame = (Blame){.kind = kind, .site = site};
    return finish(r, OUTCOME_ERROR);
}

/* θ, `count` times. It comes last in an instruction, so that the machine can stop here. */
INLINE bool step(Registers *r, uint64_t count, const Term *cause) {
    if (count < r->credit || count == 0) {
        r->credit -= count;
        return true;
    }
    r->m->owed = count;
    r->m->cause = cause;
    save(r);
    return false;
}

/* There are no loops but calls, so budgets are checked on entering a function. */
INLINE bool enter(Registers *r, uint32_t slots, uint32_t work) {
    Machine *m = r->m;
    m->slice -= work;
    if (m->slice >= 0 && (size_t)(r->top - m->state.stack) + slots <= m->capacity)
        return true;
    save(r);
    const char *limit = machine_audit(m, slots);
    r->top = m->state.stack + m->state.height;
    return !limit || meet_limit(r, limit);
}

INLINE bool load(Registers *r, Value v) {
    r->accumulator = v;
    return true;
}

INLINE Caster caster(Machine *m, const Term *site, bool negative) {
    return (Caster){.semantics = m->settings.semantics,
                    .site = site,
                    .negative = negative,
                    .allocated = &m->allocated,
                    .writes = &m->writes,
                    .measures = m->settings.measures,
                    .blame = &m->run.blame};
}

/* The work of casting that many parts. One body can hold many costly casts, so the budgets are
 * checked here too. */
INLINE bool charge(Registers *r, uint64_t parts) {
    enum { WORK_PER_PART = 4 };
    r->m->slice -= (int64_t)parts * WORK_PER_PART;
    return r->m->slice >= 0 || enter(r, 0, 0);
}

/* Goes on from a cast or a perturbation: first its steps, and then its value or its error. */
INLINE bool resume(Registers *r, const Caster *k, Value result) {
    static const Instr failed = {.op = OP_FAILED};
    if (k->exhausted)
        return meet_limit(r, "a value is too large to cast");
    r->accumulator = result;
    if (result == NO_VALUE)
        r->pc = &failed;
    return charge(r, k->work) && step(r, k->steps, k->site);
}

/* The commonest casts in a wrapper do nothing, or only find the tag that they want. */
INLINE bool passes_at_once(const Registers *r, const Deriv *c, Direction direction) {
    if (!c->checks[direction])
        return true;
    return c->kind == DERIV_INJ && c->source->arity == 0 &&
           value_tag(r->accumulator) == c->source->kind;
}

INLINE void count_cast(const Registers *r, bool can_refuse) {
    if (r->m->settings.measures && can_refuse)
        r->m->settings.measures->casts++;
}

/* `site` may be NULL, since each check in a coercion knows its own. */
INLINE bool coerce(Registers *r, const Coercion *s, const Term *site) {
    Caster k = caster(r->m, site, false);
    count_cast(r, !s->inert);
    return resume(r, &k, coerce_value(&k, s, r->accumulator));
}

/* Sends the accumulator through a wrapper, along the n-th flow of its former. The caller says
 * what that flow is, so that nothing is looked up. */
INLINE bool pass_through(Registers *r, const Wrapper *w, uint32_t n, Flow flow) {
    if (w->kind == WRAPS_COERCION)
        return coerce(r, w->coercion->parts[n], w->site);
    bool negative = w->negative != flow.inward;
    if (w->kind == WRAPS_PERTURBATION) {
        Caster k = caster(r->m, w->site, negative);
        return resume(r, &k, perturb_value(&k, w->pert->parts[n], r->accumulator));
    }
    const Deriv *c = w->cast->parts[flow.part];
    Direction direction = along(flow, w->direction);
    count_cast(r, c->checks[direction]);
    if (w->has_short_cuts && passes_at_once(r, c, direction))
        return charge(r, 1);
    Caster k = caster(r->m, w->site, negative);
    k.seals = wrapper_seals(w);
    return resume(r, &k, cast_value(&k, c, direction, r->accumulator));
}
