/* The table of type formers: one row a type.
 *
 * Types, derivations and perturbations are each a former over an array of parts. So precision, ⊔
 * and ⊓, canonical forms, the equations of ≡, shadows, push, pull, parsing and printing are each
 * written once, over this table. What is left to a former is how its values run and how they are
 * tested. That code switches on TypeKind with no `default`, so the compiler names each place. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "trusted/core/parts.h"
#include "trusted/core/token.h"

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

enum { MAX_PARTS = 2 };

typedef struct {
    const char *word;        /* as in inj_fun, on_fun, refl-fun and comp-fun */
    const char *symbol;      /* as it is printed */
    const char *description; /* of a value, for messages */
    Tightness tightness;
    TokenKind infix; /* TOKEN_END unless it stands between its parts */
    uint32_t arity;
    Variance variance[MAX_PARTS];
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
    X(TYPE_FUN, "fun", "->", "a function", BINDS_AS_ARROW, .infix = TOKEN_ARROW, .arity = 2,       \
      .variance = {CONTRAVARIANT, COVARIANT}, .wraps = true, .steps = true)                        \
    X(TYPE_PAIR, "pair", "*", "a pair", BINDS_AS_PRODUCT, .infix = TOKEN_STAR, .arity = 2,         \
      .variance = {COVARIANT, COVARIANT}, .fixed_shape = true)                                     \
    X(TYPE_FLOAT, "float", "Float", "a float", BINDS_AS_ATOM, .arity = 0)                          \
    X(TYPE_STRING, "string", "String", "a string", BINDS_AS_ATOM, .arity = 0)                      \
    X(TYPE_SUM, "sum", "+", "a sum", BINDS_AS_SUM, .infix = TOKEN_PLUS, .arity = 2,                \
      .variance = {COVARIANT, COVARIANT})                                                          \
    X(TYPE_LIST, "list", "List", "a list", BINDS_AS_PREFIX, .arity = 1, .variance = {COVARIANT})   \
    X(TYPE_REF, "ref", "Ref", "a reference", BINDS_AS_PREFIX, .arity = 1, .variance = {INVARIANT}, \
      .wraps = true, .steps = true)                                                                \
    X(TYPE_ARRAY, "array", "Array", "an array", BINDS_AS_PREFIX, .arity = 1,                       \
      .variance = {INVARIANT}, .wraps = true, .steps = true)                                       \
    X(TYPE_DYN, "dyn", "?", "a value of any type", BINDS_AS_ATOM, .arity = 0)

/* Each kind but TYPE_DYN is also a tag of the values in `?`. */
#define X(kind, ...) kind,
typedef enum { FORMER_ROWS(X) } TypeKind;
#undef X

enum { TYPE_KIND_COUNT = COUNT_ROWS(FORMER_ROWS) };

extern const Former FORMERS[TYPE_KIND_COUNT];

/* One way in which values pass through a part. An invariant part has two: reading, then writing.
 * A cast does one thing for each flow, and a perturbation has one part for each. */
typedef struct {
    uint32_t part;
    bool inward; /* from the context into the value, as an argument does */
} Flow;

typedef struct {
    uint32_t count;
    Flow items[MAX_PARTS];
} Flows;

Flows flows_of(TypeKind kind);

/* Finds the former that stands between its parts as that token. */
bool former_for_infix(TokenKind token, TypeKind *kind);
