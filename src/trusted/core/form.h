/* What surface and core terms have in common: constants, primitives and binders. */
#pragma once

#include "base/source.h"
#include "trusted/core/literal.h"
#include "trusted/core/name.h"
#include "trusted/core/type.h"

/* The grammar's nonterminals, loosest first. */
typedef enum {
    LEVEL_TERM,      /* M; N, and forms that end in a whole term */
    LEVEL_STATEMENT, /* `if` and `:=` */
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_COMPARISON,
    LEVEL_CONS, /* `::` and `^`, which group to the right */
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_NEGATIVE,
    LEVEL_APPLICATION, /* also of the predefined names */
    LEVEL_PREFIX,
    LEVEL_ATOM, /* M.(N) */
    LEVEL_SIMPLE,
} Level;

/* The operations whose types are fixed. X(constant, the fields of PrimInfo) */
#define PRIMITIVES(X)                                                                              \
    X(PRIM_ADD, "+", "add", 2, NAT, NAT, LEVEL_SUM, TYPE_DYN)                                      \
    X(PRIM_SUB, "-", "subtract", 2, NAT, NAT, LEVEL_SUM, TYPE_DYN)                                 \
    X(PRIM_MUL, "*", "multiply", 2, NAT, NAT, LEVEL_PRODUCT, TYPE_DYN)                             \
    X(PRIM_DIV, "/", "divide", 2, NAT, NAT, LEVEL_PRODUCT, TYPE_DYN)                               \
    X(PRIM_MOD, "%", "remainder", 2, NAT, NAT, LEVEL_PRODUCT, TYPE_DYN)                            \
    X(PRIM_EQ, "=", "equal", 2, NAT, BOOL, LEVEL_COMPARISON, TYPE_DYN)                             \
    X(PRIM_LT, "<", "less", 2, NAT, BOOL, LEVEL_COMPARISON, TYPE_DYN)                              \
    X(PRIM_LE, "<=", "at-most", 2, NAT, BOOL, LEVEL_COMPARISON, TYPE_DYN)                          \
    X(PRIM_GT, ">", "greater", 2, NAT, BOOL, LEVEL_COMPARISON, TYPE_DYN)                           \
    X(PRIM_GE, ">=", "at-least", 2, NAT, BOOL, LEVEL_COMPARISON, TYPE_DYN)                         \
    X(PRIM_SUC, "suc", "suc", 1, NAT, NAT, LEVEL_PREFIX, TYPE_DYN)                                 \
    X(PRIM_NOT, "not", "not", 1, BOOL, BOOL, LEVEL_PREFIX, TYPE_DYN)                               \
    X(PRIM_FLOAT_ADD, "+.", "float-add", 2, FLOAT, FLOAT, LEVEL_SUM, TYPE_DYN)                     \
    X(PRIM_FLOAT_SUB, "-.", "float-subtract", 2, FLOAT, FLOAT, LEVEL_SUM, TYPE_DYN)                \
    X(PRIM_FLOAT_MUL, "*.", "float-multiply", 2, FLOAT, FLOAT, LEVEL_PRODUCT, TYPE_DYN)            \
    X(PRIM_FLOAT_DIV, "/.", "float-divide", 2, FLOAT, FLOAT, LEVEL_PRODUCT, TYPE_DYN)              \
    X(PRIM_FLOAT_EQ, "=.", "float-equal", 2, FLOAT, BOOL, LEVEL_COMPARISON, TYPE_DYN)              \
    X(PRIM_FLOAT_LT, "<.", "float-less", 2, FLOAT, BOOL, LEVEL_COMPARISON, TYPE_DYN)               \
    X(PRIM_FLOAT_LE, "<=.", "float-at-most", 2, FLOAT, BOOL, LEVEL_COMPARISON, TYPE_DYN)           \
    X(PRIM_FLOAT_GT, ">.", "float-greater", 2, FLOAT, BOOL, LEVEL_COMPARISON, TYPE_DYN)            \
    X(PRIM_FLOAT_GE, ">=.", "float-at-least", 2, FLOAT, BOOL, LEVEL_COMPARISON, TYPE_DYN)          \
    X(PRIM_TO_FLOAT, "float", "to-float", 1, NAT, FLOAT, LEVEL_APPLICATION, TYPE_DYN)              \
    X(PRIM_FLOOR, "floor", "floor", 1, FLOAT, NAT, LEVEL_APPLICATION, TYPE_DYN)                    \
    X(PRIM_SQRT, "sqrt", "sqrt", 1, FLOAT, FLOAT, LEVEL_APPLICATION, TYPE_DYN)                     \
    X(PRIM_CONCAT, "^", "concat", 2, STRING, STRING, LEVEL_CONS, TYPE_DYN)                         \
    X(PRIM_STREQ, "streq", "string-equal", 2, STRING, BOOL, LEVEL_APPLICATION, TYPE_DYN)           \
    X(PRIM_STRLEN, "strlen", "string-length", 1, STRING, NAT, LEVEL_APPLICATION, TYPE_DYN)         \
    X(PRIM_TO_STRING, "string", "to-string", 1, NAT, STRING, LEVEL_APPLICATION, TYPE_DYN)          \
    X(PRIM_IS_NAT, "is_nat", "is-nat", 1, DYN, BOOL, LEVEL_APPLICATION, TYPE_NAT)                  \
    X(PRIM_IS_BOOL, "is_bool", "is-bool", 1, DYN, BOOL, LEVEL_APPLICATION, TYPE_BOOL)              \
    X(PRIM_IS_UNIT, "is_unit", "is-unit", 1, DYN, BOOL, LEVEL_APPLICATION, TYPE_UNIT)              \
    X(PRIM_IS_FUN, "is_fun", "is-fun", 1, DYN, BOOL, LEVEL_APPLICATION, TYPE_FUN)                  \
    X(PRIM_IS_PAIR, "is_pair", "is-pair", 1, DYN, BOOL, LEVEL_APPLICATION, TYPE_PAIR)              \
    X(PRIM_IS_FLOAT, "is_float", "is-float", 1, DYN, BOOL, LEVEL_APPLICATION, TYPE_FLOAT)          \
    X(PRIM_IS_STRING, "is_string", "is-string", 1, DYN, BOOL, LEVEL_APPLICATION, TYPE_STRING)      \
    X(PRIM_IS_SUM, "is_sum", "is-sum", 1, DYN, BOOL, LEVEL_APPLICATION, TYPE_SUM)                  \
    X(PRIM_IS_LIST, "is_list", "is-list", 1, DYN, BOOL, LEVEL_APPLICATION, TYPE_LIST)              \
    X(PRIM_IS_REF, "is_ref", "is-ref", 1, DYN, BOOL, LEVEL_APPLICATION, TYPE_REF)                  \
    X(PRIM_IS_ARRAY, "is_array", "is-array", 1, DYN, BOOL, LEVEL_APPLICATION, TYPE_ARRAY)

#define X(constant, ...) constant,
typedef enum { PRIMITIVES(X) } Prim;
#undef X

enum { PRIM_COUNT = COUNT_ROWS(PRIMITIVES) };

typedef struct {
    const char *spelling, *word;
    uint32_t arity;
    const Type *operand, *result;
    Level level;
    TypeKind tested; /* the tag that it tests for; TYPE_DYN if it is no such test */
} PrimInfo;

extern const PrimInfo PRIMS[PRIM_COUNT];

typedef union {
    int64_t number; /* a numeral; 1 or 0 for a Bool; 0 for () */
    double real;    /* finite */
    const String *string;
} Literal;

typedef struct {
    const Type *type;
    union {
        Literal literal;
        int64_t number;
    };
} Constant;

/* Whether two literals of that type are the same. */
bool literal_equal(const Type *type, Literal a, Literal b);

/* As a program writes it. */
void put_literal(Buffer *out, const Type *type, Literal literal);

/* A type in a program. */
typedef struct {
    const Type *type; /* NULL where none is written */
    Span span;
} Annotation;

typedef struct {
    Name name;
    Annotation annotation;
    /* In `let rec f x y : B = M`, 2. The value is then `fun x y . (M : B)`, and f's type is read
     * from it, so that each written type stands in the tree once. */
    uint32_t parameters;
    bool assumed; /* written with `assume` */
} Binder;

const Binder *binder_new(Name name, const Type *type);

/* Two binders with no types, for `let (x, y)`. */
const Binder *binder_pair(Name first, Name second);

/* The variable of `M; N`, which no program can mention. */
const Binder *binder_unnamed(void);

static inline bool binder_is_unnamed(const Binder *binder) {
    return binder->name.length == 0;
}
