/* Syntactic perturbations (section 5.3.1): the identity, except that it takes steps. */
#pragma once

#include "trusted/core/type.h"

typedef enum {
    PERT_ID,
    PERT_WAIT,   /* wait n */
    PERT_SEQ,    /* k ; l */
    PERT_FORMER, /* k -> l, k * l, ...: one part for each flow of the former */
    PERT_ON,     /* on_fun(k), ...: k, if a value of type ? has the former's tag */
} PertKind;

typedef struct Pert Pert;
struct Pert {
    PertKind kind;
    bool waits;      /* `wait` stands at its top, alone or in a `;` chain */
    uint64_t steps;  /* what those waits add up to; saturates */
    TypeKind former; /* of PERT_FORMER and PERT_ON */
    uint32_t arity;
    const Pert *const *parts;
};

extern const Pert PERT_IDENTITY;
#define ID (&PERT_IDENTITY)

const Pert *pert_wait(uint64_t steps);

/* Nodes exactly as they are written. */
const Pert *pert_seq(const Pert *k, const Pert *l);
const Pert *pert_former(TypeKind former, const Pert *const *parts);
const Pert *pert_on(TypeKind former, const Pert *k);

/* The first two again, but with no `id` in a `;`, and `id` in place of a node whose parts all are.
 */
const Pert *pert_then(const Pert *k, const Pert *l);
const Pert *pert_over(TypeKind former, const Pert *const *parts);

/* Whether k is a perturbation of that type. */
bool pert_fits(const Pert *k, const Type *type);

bool pert_equal(const Pert *k, const Pert *l);
