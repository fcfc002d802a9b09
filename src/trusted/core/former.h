/* The table of type formers: one row a type.
 *
 * Types, derivations and perturbations are each a former over an array of parts. So precision, ⊔
 * and ⊓, canonical forms, the equations of ≡, shadows, push, pull, parsing and printing are each
 * written once, over this table. What is left to a former is how its values run and how they are
 * tested. That code switches on TypeKind with no `default`, so the compiler names each place. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/table.h"
#include "trusted/core/parts.h"

/* How a part varies: with the value, against it, or both ways, as what is read and written does. */
typedef enum { COVARIANT, CONTRAVARIANT, INVARIANT } Variance;

/* How tightly a notation binds, in types, derivations and perturbations alike. */
typedef enum {
    BINDS_AS_SEQUENCE = 1, /* c ; d */
    BINDS_AS_ARROW = 2,
    BINDS_AS_SUM = 3,
    BINDS_AS_PRODUCT = 4,
    BINDS_AS_PREFIX = 5, /* a name before its part */
    BINDS_AS_ATOM = 6,
} Tightness;

typedef struct {
    const char *word;        /* as in inj_fun, on_fun, refl-fun and comp-fun */
    const char *symbol;      /* as it is printed */
    const char *description; /* of a value, for messages */
    Tightness tightness;
    uint32_t arity;
    const Variance *variance; /* of each part */
    bool wraps; /* its cast is a lazy wrapper; otherwise a cast does all its work at once */
    bool steps; /* a value of it is under a "later" in `?`, so leaving `?` takes a step */
    /* A value has each part exactly once. So the steps of a cast do not depend on the value, and
     * a perturbation takes them all at its top. */
    bool fixed_shape;
} Former;

/* X(kind, word, symbol, description, tightness, the other fields of Former) */
#define FORMER_ROWS(X)                                                                             \
    X(TYPE_NAT, "nat", "Nat", "a number", BINDS_AS_ATOM, .arity = 0)                               \
    X(TYPE_BOOL, "bool", "Bool", "a boolean", BINDS_AS_ATOM, .arity = 0)                           \
    X(TYPE_UNIT, "unit", "Unit", "()", BINDS_AS_ATOM, .arity = 0)                                  \
    X(TYPE_FUN, "fun", "->", "a function", BINDS_AS_ARROW, .arity = 2,                             \
      .variance = (const Variance[]){CONTRAVARIANT, COVARIANT}, .wraps = true, .steps = true)      \
    X(TYPE_PAIR, "pair", "*", "a pair", BINDS_AS_PRODUCT, .arity = 2,                              \
      .variance = (const Variance[]){COVARIANT, COVARIANT}, .fixed_shape = true)                   \
    X(TYPE_FLOAT, "float", "Float", "a float", BINDS_AS_ATOM, .arity = 0)                          \
    X(TYPE_STRING, "string", "String", "a string", BINDS_AS_ATOM, .arity = 0)                      \
    X(TYPE_SUM, "sum", "+", "a sum", BINDS_AS_SUM, .arity = 2,                                     \
      .variance = (const Variance[]){COVARIANT, COVARIANT})                                        \
    X(TYPE_LIST, "list", "List", "a list", BINDS_AS_PREFIX, .arity = 1,                            \
      .variance = (const Variance[]){COVARIANT})                                                   \
    X(TYPE_REF, "ref", "Ref", "a reference", BINDS_AS_PREFIX, .arity = 1,                          \
      .variance = (const Variance[]){INVARIANT}, .wraps = true, .steps = true)                     \
    X(TYPE_ARRAY, "array", "Array", "an array", BINDS_AS_PREFIX, .arity = 1,                       \
      .variance = (const Variance[]){INVARIANT}, .wraps = true, .steps = true)                     \
    X(TYPE_DYN, "dyn", "?", "a value of any type", BINDS_AS_ATOM, .arity = 0)                      \
    X(TYPE_FORALL, "forall", "forall", "a polymorphic value", BINDS_AS_PREFIX, .arity = 1,         \
      .variance = (const Variance[]){COVARIANT}, .wraps = true, .steps = true)                     \
    X(TYPE_VAR, "var", "#", "a sealed value", BINDS_AS_ATOM, .steps = true)                        \
    X(TYPE_SEAL, "seal", "<seal>", "a sealed value", BINDS_AS_ATOM, .steps = true)

/* Each kind but TYPE_DYN is also a tag of the values in `?`. The last two each stand for many
 * types, and so for many tags. */
#define X(kind, ...) kind,
typedef enum { FORMER_ROWS(X) } TypeKind;
#undef X

enum {
    TYPE_KIND_COUNT = COUNT_ROWS(FORMER_ROWS),
    SIMPLE_KIND_COUNT = TYPE_FORALL, /* those of simple types, which have no polymorphism */
};

/* Whether it is TYPE_VAR or TYPE_SEAL, where the kind does not say which type is meant. */
static inline bool kind_is_sealed(TypeKind kind) {
    return kind >= TYPE_VAR;
}

extern const Former FORMERS[TYPE_KIND_COUNT];

/* Whether it stands between its two parts, and not before them. */
static inline bool former_is_infix(const Former *former) {
    return former->tightness < BINDS_AS_PREFIX;
}
