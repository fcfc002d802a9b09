/* Type precision derivations c : A ⊑ B (figure 1). Each constructor is one of the figure's rules
 * and works out the ends, so an ill-formed derivation cannot be built. They are hash-consed. */
#pragma once

#include "trusted/core/type.h"

typedef enum {
    DERIV_REFL,   /* r(A) */
    DERIV_INJ,    /* inj_nat, inj[X], ...: a ground type into ? */
    DERIV_COMP,   /* c ; d */
    DERIV_FORMER, /* c -> d, c * d, ...: the former of its two ends, part by part */
} DerivKind;

/* Which of a derivation's two casts is meant. */
typedef enum { UP, DOWN } Direction;

typedef struct Deriv Deriv;
struct Deriv {
    DerivKind kind;
    bool checks[2]; /* by Direction: that cast takes something out of ?, now or when called */
    uint32_t size;  /* nodes as a tree, with those of the type in r(A); saturates */
    uint32_t arity; /* 0 in r(A) and injections */
    const Type *source, *target;
    const Deriv *const *parts;
};

static inline Direction opposite(Direction direction) {
    return direction == UP ? DOWN : UP;
}

/* Which way a cast in that direction casts what passes along a flow. */
static inline Direction along(Flow flow, Direction direction) {
    return flow.inward ? opposite(direction) : direction;
}

/* The type that the cast takes, and the type that it gives. */
static inline const Type *cast_input(const Deriv *c, Direction direction) {
    return direction == UP ? c->source : c->target;
}

static inline const Type *cast_output(const Deriv *c, Direction direction) {
    return cast_input(c, opposite(direction));
}

const Deriv *deriv_refl(const Type *type);

/* Not for a sealed kind. */
const Deriv *deriv_inj(TypeKind tag);

/* The injection of any ground type: inj[X] for a variable or a seal. */
const Deriv *deriv_inj_of(const Type *ground);

/* c ; d, whose ends must meet. */
const Deriv *deriv_comp(const Deriv *c, const Deriv *d);

/* The rule for a former that has parts. */
const Deriv *deriv_former(TypeKind kind, const Deriv *const *parts);
const Deriv *deriv_fun(const Deriv *domain, const Deriv *codomain);
const Deriv *deriv_pair(const Deriv *first, const Deriv *second);

const Deriv *deriv_sum(const Deriv *left, const Deriv *right);

/* `List c`, `Ref c` or `Array c`. */
const Deriv *deriv_holding(TypeKind kind, const Deriv *element);

/* `forall X . body` */
const Deriv *deriv_forall(const Deriv *body);

/* Every free type variable's index is less than this. Loosening a type adds no variable. */
static inline uint32_t deriv_free(const Deriv *c) {
    return c->source->free;
}

/* The rule that ends c, over other parts. */
const Deriv *deriv_rebuilt(const Deriv *c, const Deriv *const *parts);

static inline bool deriv_is_former(const Deriv *c, TypeKind kind) {
    return c->kind == DERIV_FORMER && c->source->kind == kind;
}

static inline bool deriv_is_comp(const Deriv *c, const Deriv *first, const Deriv *second) {
    return c->kind == DERIV_COMP && c->parts[0] == first && c->parts[1] == second;
}

/* The former's rule on the canonical derivations of the parts; NULL if there is none. Unlike the
 * canonical derivation, it is not r(A) where the two types are equal. */
const Deriv *deriv_by_parts(const Type *a, const Type *b);

/* The canonical derivation of A ⊑ B (appendix A), or NULL if there is none. */
const Deriv *deriv_between(const Type *a, const Type *b);
