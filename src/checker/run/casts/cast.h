/* What casts do to values. A cast never calls a function, so it is a plain C function that gives a
 * value or an error, and counts the steps that the machine must take first.
 *
 * The machine trusts static types: it calls, splits and reads values with no look at their tags.
 * So a semantics may refuse or convert whatever it likes, but it owes these:
 *
 * 1. A cast to any type but `?` gives a value with that type's tag, or fails. So a downcast cannot
 *    do nothing. The machine stops with an internal error if a cast in the program breaks this.
 * 2. The same holds of whatever later comes out of that value or goes into it: components,
 *    elements, arguments, results, and what cells hold. It can cast or wrap them, as cast_by_parts
 *    does; guard cells with `read` and `write`; or set `checks_uses`, and have the machine look.
 * 3. A cast, a read or a write that gives NO_VALUE has called cast_fails, or is `exhausted`.
 *
 * One that sets `runs_seals` leaves the casts of type variables and `forall` to cast_by_parts.
 *
 * test/checker/run/semantics/test_contract.c holds each semantics in the list to all three. */
#pragma once

#include "checker/run/values/value.h"

typedef struct Semantics Semantics;

typedef enum {
    BLAME_ERR,      /* `err` itself */
    BLAME_DIVISION, /* by zero */
    BLAME_BOUNDS,   /* an index outside its array */
    BLAME_LENGTH,   /* an array of negative length */
    BLAME_FLOOR,    /* of an infinity or NaN */
    BLAME_OPERAND,  /* one for which a primitive of the library has no result */
    BLAME_TAG,      /* a cast or a check wanted another tag */
    BLAME_TYPE,     /* a semantics refused a function, a reference or an array for its type */
} BlameKind;

/* Why a run ended in ℧. */
typedef struct {
    BlameKind kind;
    const Term *site;
    bool negative; /* the context of the cast is to blame, not the value under it */
    TypeKind got;
    const Type *wanted;
    const Type *got_type; /* for BLAME_TYPE */
    Value refused;        /* for BLAME_TAG and BLAME_TYPE */
    Value seal;           /* the one that it wanted, where `wanted` is of the kind TYPE_SEAL */
} Blame;

/* What a run cost, apart from its steps. */
typedef struct {
    uint64_t casts;           /* values put through a cast or a check that could refuse something */
    uint64_t deepest_wrapper; /* the most wrappers around one value */
    uint64_t deepest_stack;   /* in slots, on entering a function */
} Measures;

/* The state of one cast or perturbation in progress. */
typedef struct {
    const Semantics *semantics;
    const Term *site;
    bool negative;
    bool exhausted; /* it gave up, on a value that is too large as a tree */
    Value seals;    /* what the free variables of the cast stand for */
    uint64_t steps;
    uint64_t visited; /* pairs, sides of sums and elements of lists */
    uint64_t work;
    uint64_t *allocated; /* the run's count of bytes */
    uint64_t *writes;    /* the run's count of changes to cells */
    Measures *measures;  /* NULL unless they were asked for */
    Blame *blame;
    struct Refinements *refinements; /* see checker/run/semantics/monotonic.c */
} Caster;

enum { MOST_CONVERTED = 2 };

struct Semantics {
    const char *name;
    /* NO_VALUE if it fails. Only `natural` gets derivations that are not canonical. */
    Value (*cast)(Caster *k, const Deriv *c, Direction direction, Value v);
    /* A function's entry, a call's result, what is read, and what a `match` or a split binds are
     * checked against their types. */
    bool checks_uses;
    /* The machine runs casts as the coercions of checker/run/values/coercion.h, and composes
     * adjacent ones. */
    bool composes;
    bool runs_seals;  /* otherwise it refuses them; see checker/run/semantics/refusal.h */
    bool about_state; /* it needs state and data to be worth fuzzing, so it gets them by default */
    /* If not NULL, these stand between a cell and the type at which it is used. The first gives
     * what was read and the second (), or either NO_VALUE if it fails. The index is within bounds.
     */
    Value (*read)(Caster *k, const Cells *cells, size_t index, const Type *used_at);
    Value (*write)(Caster *k, Cells *cells, size_t index, const Type *used_at, Value v);
    /* NULL unless a downcast converts values that `natural` refuses. Stores a few constants that it
     * turns into `to`, at most MOST_CONVERTED, and returns how many. Probes give those too. */
    uint32_t (*converts)(Constant to, Constant *from);
};

/* The paper's own, which the others vary and for which the machine has short cuts. */
extern const Semantics NATURAL;

/* Whether c has an inj[X]. Unlike other injections, that does something on the way up too. */
bool cast_has_seals(const Deriv *c);

/* Free or bound. */
static inline bool has_variables(const Type *type) {
    return type->kinds & (1U << TYPE_VAR);
}

/* Whether the machine may leave the cast out, and so keep a call in tail position. */
static inline bool cast_does_nothing(const Semantics *semantics, const Deriv *c,
                                     Direction direction) {
    if (semantics != &NATURAL)
        return c->source == c->target;
    return !c->checks[direction] && !(has_variables(c->source) && cast_has_seals(c));
}

/* Figure 3, for one node of the derivation. The parts are cast by the caster's own semantics. */
Value cast_by_parts(Caster *k, const Deriv *c, Direction direction, Value v);

/* Casts by the caster's semantics, unless that would do nothing. */
static inline Value cast_value(Caster *k, const Deriv *c, Direction direction, Value v) {
    k->work++;
    if (cast_does_nothing(k->semantics, c, direction))
        return v;
    return k->semantics->cast(k, c, direction, v);
}

/* `v` under the cast of a former that wraps. */
Wrapper *cast_wrapper(Caster *k, const Deriv *c, Direction direction, Value v);

/* What is to be done to one part of a value. Exactly one of the three is set. */
typedef struct {
    const Deriv *cast;
    const Coercion *coercion;
    const Pert *pert;
    Direction direction; /* of the cast */
} Action;

/* These give NO_VALUE if the action fails on a part, or if the caster is exhausted. */
Value act(Caster *k, Action action, Value v);

/* `v` is a pair, a sum or a list, and there is an action for each part of its type. */
Value act_on_parts(Caster *k, TypeKind tag, const Action *actions, Value v);

/* A wrapper around a value whose former wraps. The caller says what it does, and gives that of a
 * function or a `/\` its code. */
Wrapper *wrapper_new(const Caster *k, WrapperKind kind, Value v);

/* Records that the cast wanted another value than `v`, and returns NO_VALUE. */
Value cast_fails(Caster *k, BlameKind kind, const Type *wanted, Value v);

/* Perturbations do the same in every semantics. NO_VALUE only if the caster is exhausted. */
Value perturb_value(Caster *k, const Pert *pert, Value v);

/* NO_VALUE if it fails. A value that has a coercion's wrapper already gets no second one. */
Value coerce_value(Caster *k, const Coercion *s, Value v);
