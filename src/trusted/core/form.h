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
#define PRIMITIVES(X) BASIC_PRIMITIVES(X) LIBRARY_PRIMITIVES(X)

#define BASIC_PRIMITIVES(X)                                                                        \
    X(PRIM_ADD, "+", "add", NAT, NAT, 2, LEVEL_SUM, TYPE_DYN, false)                               \
    X(PRIM_SUB, "-", "subtract", NAT, NAT, 2, LEVEL_SUM, TYPE_DYN, false)                          \
    X(PRIM_MUL, "*", "multiply", NAT, NAT, 2, LEVEL_PRODUCT, TYPE_DYN, false)                      \
    X(PRIM_DIV, "/", "divide", NAT, NAT, 2, LEVEL_PRODUCT, TYPE_DYN, true)                         \
    X(PRIM_MOD, "%", "remainder", NAT, NAT, 2, LEVEL_PRODUCT, TYPE_DYN, true)                      \
    X(PRIM_EQ, "=", "equal", NAT, BOOL, 2, LEVEL_COMPARISON, TYPE_DYN, false)                      \
    X(PRIM_LT, "<", "less", NAT, BOOL, 2, LEVEL_COMPARISON, TYPE_DYN, false)                       \
    X(PRIM_LE, "<=", "at-most", NAT, BOOL, 2, LEVEL_COMPARISON, TYPE_DYN, false)                   \
    X(PRIM_GT, ">", "greater", NAT, BOOL, 2, LEVEL_COMPARISON, TYPE_DYN, false)                    \
    X(PRIM_GE, ">=", "at-least", NAT, BOOL, 2, LEVEL_COMPARISON, TYPE_DYN, false)                  \
    X(PRIM_SUC, "suc", "suc", NAT, NAT, 1, LEVEL_PREFIX, TYPE_DYN, false)                          \
    X(PRIM_NOT, "not", "not", BOOL, BOOL, 1, LEVEL_PREFIX, TYPE_DYN, false)                        \
    X(PRIM_FLOAT_ADD, "+.", "float-add", FLOAT, FLOAT, 2, LEVEL_SUM, TYPE_DYN, false)              \
    X(PRIM_FLOAT_SUB, "-.", "float-subtract", FLOAT, FLOAT, 2, LEVEL_SUM, TYPE_DYN, false)         \
    X(PRIM_FLOAT_MUL, "*.", "float-multiply", FLOAT, FLOAT, 2, LEVEL_PRODUCT, TYPE_DYN, false)     \
    X(PRIM_FLOAT_DIV, "/.", "float-divide", FLOAT, FLOAT, 2, LEVEL_PRODUCT, TYPE_DYN, false)       \
    X(PRIM_FLOAT_EQ, "=.", "float-equal", FLOAT, BOOL, 2, LEVEL_COMPARISON, TYPE_DYN, false)       \
    X(PRIM_FLOAT_LT, "<.", "float-less", FLOAT, BOOL, 2, LEVEL_COMPARISON, TYPE_DYN, false)        \
    X(PRIM_FLOAT_LE, "<=.", "float-at-most", FLOAT, BOOL, 2, LEVEL_COMPARISON, TYPE_DYN, false)    \
    X(PRIM_FLOAT_GT, ">.", "float-greater", FLOAT, BOOL, 2, LEVEL_COMPARISON, TYPE_DYN, false)     \
    X(PRIM_FLOAT_GE, ">=.", "float-at-least", FLOAT, BOOL, 2, LEVEL_COMPARISON, TYPE_DYN, false)   \
    X(PRIM_TO_FLOAT, "float", "to-float", NAT, FLOAT, 1, LEVEL_APPLICATION, TYPE_DYN, false)       \
    X(PRIM_FLOOR, "floor", "floor", FLOAT, NAT, 1, LEVEL_APPLICATION, TYPE_DYN, true)              \
    X(PRIM_SQRT, "sqrt", "sqrt", FLOAT, FLOAT, 1, LEVEL_APPLICATION, TYPE_DYN, false)              \
    X(PRIM_CONCAT, "^", "concat", STRING, STRING, 2, LEVEL_CONS, TYPE_DYN, false)                  \
    X(PRIM_STREQ, "streq", "string-equal", STRING, BOOL, 2, LEVEL_APPLICATION, TYPE_DYN, false)    \
    X(PRIM_STRLEN, "strlen", "string-length", STRING, NAT, 1, LEVEL_APPLICATION, TYPE_DYN, false)  \
    X(PRIM_TO_STRING, "string", "to-string", NAT, STRING, 1, LEVEL_APPLICATION, TYPE_DYN, false)   \
    X(PRIM_IS_NAT, "is_nat", "is-nat", DYN, BOOL, 1, LEVEL_APPLICATION, TYPE_NAT, false)           \
    X(PRIM_IS_BOOL, "is_bool", "is-bool", DYN, BOOL, 1, LEVEL_APPLICATION, TYPE_BOOL, false)       \
    X(PRIM_IS_UNIT, "is_unit", "is-unit", DYN, BOOL, 1, LEVEL_APPLICATION, TYPE_UNIT, false)       \
    X(PRIM_IS_FUN, "is_fun", "is-fun", DYN, BOOL, 1, LEVEL_APPLICATION, TYPE_FUN, false)           \
    X(PRIM_IS_PAIR, "is_pair", "is-pair", DYN, BOOL, 1, LEVEL_APPLICATION, TYPE_PAIR, false)       \
    X(PRIM_IS_FLOAT, "is_float", "is-float", DYN, BOOL, 1, LEVEL_APPLICATION, TYPE_FLOAT, false)   \
    X(PRIM_IS_STRING, "is_string", "is-string", DYN, BOOL, 1, LEVEL_APPLICATION, TYPE_STRING,      \
      false)                                                                                       \
    X(PRIM_IS_SUM, "is_sum", "is-sum", DYN, BOOL, 1, LEVEL_APPLICATION, TYPE_SUM, false)           \
    X(PRIM_IS_LIST, "is_list", "is-list", DYN, BOOL, 1, LEVEL_APPLICATION, TYPE_LIST, false)       \
    X(PRIM_IS_REF, "is_ref", "is-ref", DYN, BOOL, 1, LEVEL_APPLICATION, TYPE_REF, false)           \
    X(PRIM_IS_ARRAY, "is_array", "is-array", DYN, BOOL, 1, LEVEL_APPLICATION, TYPE_ARRAY, false)

/* Those that random programs never have. checker/run/library/ computes them. */
#define LIBRARY_PRIMITIVES(X)                                                                      \
    X(PRIM_BIT_AND, "bit_and", "bit-and", NAT, NAT, 2, LEVEL_APPLICATION, TYPE_DYN, false)         \
    X(PRIM_BIT_OR, "bit_or", "bit-or", NAT, NAT, 2, LEVEL_APPLICATION, TYPE_DYN, false)            \
    X(PRIM_BIT_XOR, "bit_xor", "bit-xor", NAT, NAT, 2, LEVEL_APPLICATION, TYPE_DYN, false)         \
    X(PRIM_BIT_NOT, "bit_not", "bit-not", NAT, NAT, 1, LEVEL_APPLICATION, TYPE_DYN, false)         \
    X(PRIM_SHIFT_LEFT, "shift_left", "shift-left", NAT, NAT, 2, LEVEL_APPLICATION, TYPE_DYN,       \
      false)                                                                                       \
    X(PRIM_SHIFT_RIGHT, "shift_right", "shift-right", NAT, NAT, 2, LEVEL_APPLICATION, TYPE_DYN,    \
      false)                                                                                       \
    X(PRIM_FLOAT_MOD, "float_mod", "float-mod", FLOAT, FLOAT, 2, LEVEL_APPLICATION, TYPE_DYN,      \
      false)                                                                                       \
    X(PRIM_FLOAT_POW, "float_pow", "float-pow", FLOAT, FLOAT, 2, LEVEL_APPLICATION, TYPE_DYN,      \
      false)                                                                                       \
    X(PRIM_FLOAT_MIN, "float_min", "float-min", FLOAT, FLOAT, 2, LEVEL_APPLICATION, TYPE_DYN,      \
      false)                                                                                       \
    X(PRIM_FLOAT_MAX, "float_max", "float-max", FLOAT, FLOAT, 2, LEVEL_APPLICATION, TYPE_DYN,      \
      false)                                                                                       \
    X(PRIM_FLOAT_NEG, "float_neg", "float-neg", FLOAT, FLOAT, 1, LEVEL_APPLICATION, TYPE_DYN,      \
      false)                                                                                       \
    X(PRIM_FLOAT_ABS, "float_abs", "float-abs", FLOAT, FLOAT, 1, LEVEL_APPLICATION, TYPE_DYN,      \
      false)                                                                                       \
    X(PRIM_FLOAT_ROUND, "float_round", "float-round", FLOAT, FLOAT, 1, LEVEL_APPLICATION,          \
      TYPE_DYN, false)                                                                             \
    X(PRIM_FLOAT_FLOOR, "float_floor", "float-floor", FLOAT, FLOAT, 1, LEVEL_APPLICATION,          \
      TYPE_DYN, false)                                                                             \
    X(PRIM_FLOAT_CEIL, "float_ceil", "float-ceil", FLOAT, FLOAT, 1, LEVEL_APPLICATION, TYPE_DYN,   \
      false)                                                                                       \
    X(PRIM_FLOAT_TRUNC, "float_trunc", "float-trunc", FLOAT, FLOAT, 1, LEVEL_APPLICATION,          \
      TYPE_DYN, false)                                                                             \
    X(PRIM_FLOAT_SIN, "float_sin", "float-sin", FLOAT, FLOAT, 1, LEVEL_APPLICATION, TYPE_DYN,      \
      false)                                                                                       \
    X(PRIM_FLOAT_COS, "float_cos", "float-cos", FLOAT, FLOAT, 1, LEVEL_APPLICATION, TYPE_DYN,      \
      false)                                                                                       \
    X(PRIM_FLOAT_TAN, "float_tan", "float-tan", FLOAT, FLOAT, 1, LEVEL_APPLICATION, TYPE_DYN,      \
      false)                                                                                       \
    X(PRIM_FLOAT_ASIN, "float_asin", "float-asin", FLOAT, FLOAT, 1, LEVEL_APPLICATION, TYPE_DYN,   \
      false)                                                                                       \
    X(PRIM_FLOAT_ACOS, "float_acos", "float-acos", FLOAT, FLOAT, 1, LEVEL_APPLICATION, TYPE_DYN,   \
      false)                                                                                       \
    X(PRIM_FLOAT_ATAN, "float_atan", "float-atan", FLOAT, FLOAT, 1, LEVEL_APPLICATION, TYPE_DYN,   \
      false)                                                                                       \
    X(PRIM_FLOAT_LOG, "float_log", "float-log", FLOAT, FLOAT, 1, LEVEL_APPLICATION, TYPE_DYN,      \
      false)                                                                                       \
    X(PRIM_FLOAT_EXP, "float_exp", "float-exp", FLOAT, FLOAT, 1, LEVEL_APPLICATION, TYPE_DYN,      \
      false)                                                                                       \
    X(PRIM_FLOAT_TO_INT, "float_to_int", "float-to-int", FLOAT, NAT, 1, LEVEL_APPLICATION,         \
      TYPE_DYN, true)                                                                              \
    X(PRIM_FLOAT_FORMAT, "float_format", "float-format", FLOAT, STRING, 2, LEVEL_APPLICATION,      \
      TYPE_DYN, false)                                                                             \
    X(PRIM_CHAR_OF_CODE, "char_of_code", "char-of-code", NAT, STRING, 1, LEVEL_APPLICATION,        \
      TYPE_DYN, true)                                                                              \
    X(PRIM_CHAR_CODE, "char_code", "char-code", STRING, NAT, 1, LEVEL_APPLICATION, TYPE_DYN, true) \
    X(PRIM_CHAR_NAME, "char_name", "char-name", STRING, STRING, 1, LEVEL_APPLICATION, TYPE_DYN,    \
      true)                                                                                        \
    X(PRIM_SCAN_INT, "scan_int", "scan-int", STRING, NAT, 1, LEVEL_APPLICATION, TYPE_DYN, true)    \
    X(PRIM_AFTER_INT, "after_int", "after-int", STRING, STRING, 1, LEVEL_APPLICATION, TYPE_DYN,    \
      true)                                                                                        \
    X(PRIM_SCAN_FLOAT, "scan_float", "scan-float", STRING, FLOAT, 1, LEVEL_APPLICATION, TYPE_DYN,  \
      true)                                                                                        \
    X(PRIM_AFTER_FLOAT, "after_float", "after-float", STRING, STRING, 1, LEVEL_APPLICATION,        \
      TYPE_DYN, true)                                                                              \
    X(PRIM_SCAN_BOOL, "scan_bool", "scan-bool", STRING, BOOL, 1, LEVEL_APPLICATION, TYPE_DYN,      \
      true)                                                                                        \
    X(PRIM_AFTER_BOOL, "after_bool", "after-bool", STRING, STRING, 1, LEVEL_APPLICATION, TYPE_DYN, \
      true)                                                                                        \
    X(PRIM_SCAN_CHAR, "scan_char", "scan-char", STRING, STRING, 1, LEVEL_APPLICATION, TYPE_DYN,    \
      true)                                                                                        \
    X(PRIM_AFTER_CHAR, "after_char", "after-char", STRING, STRING, 1, LEVEL_APPLICATION, TYPE_DYN, \
      true)

/* Makes either list the labels of one arm of a `switch`. */
#define PRIM_CASE(constant, ...) case constant:

#define X(constant, ...) constant,
typedef enum { PRIMITIVES(X) } Prim;
#undef X

enum { PRIM_COUNT = COUNT_ROWS(PRIMITIVES), BASIC_PRIM_COUNT = COUNT_ROWS(BASIC_PRIMITIVES) };

typedef struct {
    const char *spelling, *word;
    const Type *operand, *result;
    uint32_t arity;
    Level level;
    TypeKind tested; /* the tag that it tests for; TYPE_DYN if it is no such test */
    bool can_fail;   /* it gives ℧ for some operands; proofs by rewriting rely on this */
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
