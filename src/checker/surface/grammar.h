/* The part of the language that random programs are drawn from. */
#pragma once

#include "trusted/read/expr.h"

/* A set of ExprKind, of basic Prim or of TypeKind, with a bit for each member. */
typedef uint64_t KindSet;

#define KIND_BIT(kind) ((KindSet)1 << (kind))

_Static_assert(BASIC_PRIM_COUNT <= 64 && TYPE_KIND_COUNT <= 64, "a KindSet has 64 bits");

static inline bool kinds_have(KindSet kinds, uint32_t kind) {
    return (kinds & KIND_BIT(kind)) != 0;
}

/* The types that the core lacks. Whatever is drawn for them must be drawn only if there are any,
 * so that the core's claims stay the same. */
#define DATA_TYPES (KIND_BIT(TYPE_FLOAT) | KIND_BIT(TYPE_STRING) | DATA_FORMERS)
#define DATA_FORMERS                                                                               \
    (KIND_BIT(TYPE_SUM) | KIND_BIT(TYPE_LIST) | KIND_BIT(TYPE_REF) | KIND_BIT(TYPE_ARRAY))

typedef struct {
    KindSet forms, prims, types;
    bool mutual_recursion;
    bool divergence;
    bool tags;               /* tag tests are drawn even in a program with none of DATA_TYPES */
    bool first_order;        /* the result's type has no function in it */
    bool edges;              /* numerals at the edges of machine integers, and overflow */
    bool result_types;       /* functions may say what they return */
    int64_t least, greatest; /* the bounds on numerals */
    uint32_t size;           /* roughly, in nodes */
} Grammar;

/* As with DATA_TYPES, nothing may be drawn for seals without this. */
static inline bool grammar_has_seals(const Grammar *grammar) {
    return kinds_have(grammar->types, TYPE_FORALL);
}

enum { DEFAULT_SIZE = 40 };

/* The whole of the core language. It lists what it has, because a replay command must keep giving
 * the same claim when the language gains a type, a form or a primitive. */
Grammar whole_grammar(uint32_t size);
