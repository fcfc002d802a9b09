/* The side conditions of trusted/kernel/extensional.h. Each errs on the side of "no". */
#pragma once

#include "trusted/core/term.h"

/* The most that evaluating a term may do. Each includes those before it. */
typedef enum {
    EFFECT_NONE,  /* it returns, in some number of steps; numbers count as unbounded */
    EFFECT_FAILS, /* it may be ℧ */
    EFFECT_STORE, /* it may make, read or write a cell, or make a seal */
    EFFECT_ANY,   /* it may diverge */
} Effect;

Effect effect_of(const Term *m);

static inline bool term_is_pure(const Term *m) {
    return effect_of(m) == EFFECT_NONE;
}

/* Whether running it twice is as good as once. */
static inline bool term_repeats(const Term *m) {
    return effect_of(m) <= EFFECT_FAILS;
}

static inline bool term_halts(const Term *m) {
    return effect_of(m) != EFFECT_ANY;
}

/* `if` and `match`. */
static inline bool term_branches(const Term *m) {
    return m->kind == TERM_IF || m->kind == TERM_MATCH_SUM || m->kind == TERM_MATCH_LIST;
}

/* `fun` and `/\`, whose bodies do not run yet. */
static inline bool term_suspends(const Term *m) {
    return m->kind == TERM_FUN || m->kind == TERM_TYPE_FUN;
}

/* Whether it passes its last part into the function or cell that is its first part; and whether its
 * result comes out of that. */
static inline bool term_puts_in(const Term *m) {
    return m->kind == TERM_APP || m->kind == TERM_WRITE || m->kind == TERM_STORE;
}

static inline bool term_takes_out(const Term *m) {
    return m->kind == TERM_APP || m->kind == TERM_READ || m->kind == TERM_INDEX;
}

/* Whether `m` binds a variable of either sort around that part. */
static inline bool term_is_under_binder(const Term *m, uint32_t part) {
    return term_binds(m, part) > 0 || term_binds_types(m, part) > 0;
}

/* The parts from this one on give the term's own result: they are its arms or its body. It is the
 * arity if there are none. No law looks into the body of a `hide` or a `let @`, so those have none.
 */
uint32_t first_tail(const Term *m);

/* `inl M`, `inr M` and `[]` have `?` for the part that they lack, and get any other type from a
 * downcast that has nothing to check. This is the term under such a cast, or else `m`. */
const Term *unpadded(const Term *m);

/* `m` under the canonical cast to that type, or `m` itself if it has the type. */
const Term *cast_to(Direction direction, const Type *type, const Term *m);

/* How often the variable with that index occurs. */
uint64_t occurrences(const Term *m, uint32_t index);

/* Whether evaluating `m` comes to its innermost variable, with nothing before it that could tell
 * if a term with that effect ran only then. */
bool needs_variable_first(const Term *m, Effect effect);

/* Whether any value of `m` is the upcast of a value of that type, which is ⊑ its own. Casting it
 * down to the type and up again then changes nothing. */
bool term_fits(const Term *m, const Type *type);

/* Whether that part of a `let`, a `let rec` or a `match` could be cast down to the type and up
 * again, without a difference to any use of the variables that it gives values to. */
bool binding_fits(const Term *m, uint32_t part, const Type *type);
