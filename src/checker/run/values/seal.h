/* Seals at run time.
 *
 * A value of type X is its representation, with nothing around it. Only in `?` does it carry X's
 * seal, as its tag. The seals that the type variables in scope stand for are a list, nearest first,
 * so a derivation with free variables runs as it is written, beside such a list. */
#pragma once

#include "checker/run/values/value.h"

/* It is equal only to itself. */
typedef struct {
    Object object;
    const Term *binder; /* the first form that bound a variable to it; only for messages */
} Seal;

static inline Seal *as_seal(Value v) {
    return (Seal *)as_object(v);
}

static inline Value seal_new(uint64_t *allocated) {
    Seal *seal = NEW(Seal);
    seal->object.kind = OBJECT_SEAL;
    *allocated += SEAL_BYTES;
    return word_of(seal);
}

/* The list `seals`, under one more type binder. */
static inline Value seals_with(Value seal, Value seals, uint64_t *allocated) {
    return pair_new(OBJECT_CONS, seal, seals, allocated);
}

/* What the variable with that de Bruijn index stands for. */
static inline Value seal_at(Value seals, uint32_t index) {
    for (; index > 0; index--)
        seals = as_pair(seals)->second;
    return as_pair(seals)->first;
}

static inline Value sealed_new(Value seal, Value v, uint64_t *allocated) {
    return pair_new(OBJECT_SEALED, seal, v, allocated);
}

static inline bool is_sealed_by(Value v, Value seal) {
    return value_tag(v) == TYPE_SEAL && as_pair(v)->first == seal;
}

_Static_assert(sizeof(Seal) <= SEAL_BYTES, "a seal takes more than it counts for");
