/* Grift programs as trees. `not`, `and`, `or` and `cond` are read as `if`, and `(time e)` as `e`.
 *
 * A program is one term. A `define` of a value is a `let` around the forms after it, a run of
 * `define`s of functions is a `letrec`, and a run of expressions is a `begin`. */
#pragma once

#include "base/vec.h"
#include "checker/grift/primitive.h"
#include "trusted/core/name.h"

typedef enum {
    GRIFT_UNIT,
    GRIFT_BOOL,          /* integer, 0 or 1 */
    GRIFT_INT,           /* integer */
    GRIFT_FLOAT,         /* real */
    GRIFT_CHAR,          /* integer, a code point */
    GRIFT_VAR,           /* variable */
    GRIFT_LAMBDA,        /* n binders, annotation of the result or NULL; body */
    GRIFT_APP,           /* function, arguments */
    GRIFT_PRIM,          /* prim; operands */
    GRIFT_LET,           /* n binders; n values, body */
    GRIFT_LETREC,        /* n binders; n values, body */
    GRIFT_IF,            /* condition, then, else */
    GRIFT_SWITCH,        /* n cases; number, n arms, default */
    GRIFT_BEGIN,         /* two parts or more */
    GRIFT_REPEAT,        /* two binders, index and accumulator; start, stop, first value, body */
    GRIFT_ASCRIBE,       /* annotation, label or NULL; term */
    GRIFT_TUPLE,         /* components */
    GRIFT_PROJECT,       /* integer, the index; tuple */
    GRIFT_BOX,           /* monotonic, as have those below; value */
    GRIFT_UNBOX,         /* box */
    GRIFT_BOX_SET,       /* box, value */
    GRIFT_VECTOR,        /* length, value */
    GRIFT_VECTOR_REF,    /* vector, index */
    GRIFT_VECTOR_SET,    /* vector, index, value */
    GRIFT_VECTOR_LENGTH, /* vector */
} GriftKind;

typedef struct {
    Name name;
    Span span;                   /* of the name */
    uint32_t id;                 /* no other binder of the program has it; counts from 0 */
    const GriftType *annotation; /* NULL if none is written */
    const GriftType *type;       /* set by checking */
} GriftBinder;

/* The numbers that choose one arm of a `switch`. */
typedef Vec(int64_t) GriftCase;

typedef struct GriftTerm GriftTerm;
struct GriftTerm {
    GriftKind kind;
    Span span;
    uint32_t count; /* of parts */
    uint32_t depth; /* a part counts as deep as its place in the list, as it is once translated */
    bool observed;  /* it is an expression at the top level, whose value Grift prints */
    uint32_t binder_count;
    GriftBinder *binders;
    const GriftType *annotation;
    /* Set by checking. A lambda that a `letrec` binds returns Dyn if neither has an annotation. */
    const GriftType *type;
    union {
        int64_t integer;
        double real;
        const GriftBinder *variable;
        GriftPrim prim;
        const GriftCase *cases;
        const char *label;
        bool monotonic;
    };
    GriftTerm *parts[];
};

typedef struct {
    const Source *source;
    GriftTerm *term;
    uint32_t binder_count;
    Vec(const GriftType *) written; /* each whole type in the text, in the text's order */
} GriftProgram;

/* Fails on bad syntax, unbound names, `Rec`, modules, and nesting past base/limits.h. */
GriftProgram grift_parse(const Source *source);

/* Gives each term and binder its type, by Grift's rules, or fails with a type error. */
void grift_check(const GriftProgram *program);
