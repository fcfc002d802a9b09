/* What the parts of the translation share.
 *
 * The name of a program's variable ends in `_` and its binder's id, and no name that the
 * translation makes up does. So neither kind captures the other. */
#pragma once

#include "checker/grift/build.h"
#include "checker/grift/encoding.h"
#include "checker/grift/tree.h"

typedef enum {
    HELD_AS_VALUE,
    HELD_BARE,    /* a lambda without its sums, so that a call of it has no arity to test */
    HELD_IN_CELL, /* in a list that is empty until its `letrec` has the value */
} Holding;

typedef struct {
    Holding holding;
    uint32_t arity; /* if it is bare */
    bool used;      /* as a value, in what has been translated so far */
} Variable;

typedef struct {
    const Source *source;
    Variable *variables; /* by the binder's id */
    bool prints, reads, observes;
} Translator;

/* The result has the span of `term`, and the encoding of its type. */
const Expr *translate_term(Translator *tr, const GriftTerm *term);

/* translate_binding.c */
Name translated_name(const GriftBinder *binder);
const Expr *translate_variable(Translator *tr, const GriftTerm *term);
const Expr *translate_let(Translator *tr, const GriftTerm *term);
const Expr *translate_letrec(Translator *tr, const GriftTerm *term);

/* translate_function.c */
const Expr *translate_bare_lambda(Translator *tr, const GriftTerm *lambda);
const Expr *translate_application(Translator *tr, const GriftTerm *term);

/* A bare function as a value of `type`, which is a function type or Dyn. */
const Expr *function_as_value(const Expr *bare, uint32_t arity, const GriftType *type);

/* translate_primitive.c */
const Expr *translate_primitive(Translator *tr, const GriftTerm *term);

/* translate_io.c */
const Expr *translate_print(Translator *tr, const Expr *text);
const Expr *translate_read(Translator *tr, Prim scan, Prim after, Span span);

/* Prints the line that Grift prints for a top-level expression, such as "Int : 3". */
const Expr *translate_observation(Translator *tr, const Expr *value);

/* The whole program: `body` with the cells and functions that those three need. */
const Expr *with_input_and_output(const Translator *tr, const Expr *body, const String *input);
