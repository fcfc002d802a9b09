/* The elaborator's state, shared by elab.c (the paper's forms), data.c (state and data) and
 * polymorphism.c. */
#pragma once

#include "trusted/core/print_type.h"
#include "trusted/core/term.h"
#include "trusted/core/type_subst.h"
#include "trusted/elab/options.h"
#include "trusted/read/parse.h"

typedef struct {
    const Type *type;
    size_t level; /* how many type variables were in scope when it was bound */
} Bound;

typedef struct {
    const Parsed *parsed;
    ElabOptions options;
    Scope scope;
    Vec(Bound) gamma;
    Scope variables; /* type variables */
    Vec(const Type *)
        representations; /* of each, as seen from outside it; NULL if it is abstract */
} Elab;

static inline const char *shown(const Elab *el, const Type *type) {
    return quote_type_in(type,
                         (Notation){.as_int = el->parsed->says_int, .variables = &el->variables});
}

static inline void bind(Elab *el, Name name, const Type *type) {
    scope_push(&el->scope, name);
    VEC_PUSH(&el->gamma, (Bound){type, el->representations.count});
}

/* The type of the variable with that index, as it is seen from here. */
static inline const Type *bound_type(const Elab *el, uint32_t index) {
    Bound bound = VEC_BACK(&el->gamma, index);
    if (bound.type->free == 0)
        return bound.type;
    return type_shift(bound.type, (uint32_t)(el->representations.count - bound.level));
}

static inline void unbind(Elab *el, uint32_t count) {
    scope_pop(&el->scope, count);
    el->gamma.count -= count;
}

static inline bool is_bare_err(const Expr *e) {
    return e->kind == EXPR_ERR && !e->annotation.type;
}

/* `e`, at its own type. `expected` may be NULL. */
const Term *elab_infer(Elab *el, const Expr *e, const Type *expected);

/* `e`, cast to that type. */
const Term *elab_check(Elab *el, const Expr *e, const Type *type);

/* `e`, which is about to be used as that kind of value. */
const Term *elab_eliminated(Elab *el, const Expr *e, TypeKind kind);

/* The same, for a term that is already elaborated. */
const Term *elab_as_former(const Elab *el, const Term *term, TypeKind kind, Span span);

/* The implicit cast, which is blamed at `span`. */
const Term *elab_cast(const Elab *el, const Term *term, const Type *type, Span span);

/* The same, to a type that `form` made as the ⊓ of the term's and another. */
const Term *elab_cast_to_meet(const Elab *el, const Term *term, const Type *type, Span span,
                              Meet form);

/* For each form that makes a type deeper than those of its parts. */
const Term *elab_within_limit(const Elab *el, const Term *term);

/* What is expected of one part of a `kind` of type. */
const Type *expected_part(const Type *expected, TypeKind kind, uint32_t part);

/* A choice between two arms, as `if` and `match` are. */
typedef struct {
    TermKind kind;
    const Term *tested;
    const Expr *arms[2];
    const Binder *binders;
} Arms;

/* Casts both arms to the ⊓ of their types. `e` is the form that was written. */
const Term *elab_choice(Elab *el, const Expr *e, Arms choice, const Type *expected);

/* The forms of data.c. */
const Term *elab_ref(Elab *el, const Expr *e, const Type *expected);
const Term *elab_array(Elab *el, const Expr *e, const Type *expected);
const Term *elab_read(Elab *el, const Expr *e);
const Term *elab_write(Elab *el, const Expr *e);
const Term *elab_length(Elab *el, const Expr *e);
const Term *elab_side(Elab *el, const Expr *e, const Type *expected);
const Term *elab_cons(Elab *el, const Expr *e, const Type *expected);
const Term *elab_match(Elab *el, const Expr *e, const Type *expected);
const Term *elab_list_sugar(Elab *el, const Expr *e);

/* The forms of polymorphism.c. elab_seal is also for `unseal` and `is`. */
const Term *elab_type_function(Elab *el, const Expr *e, const Type *expected);
const Term *elab_instance(Elab *el, const Expr *e);
const Term *elab_let_instance(Elab *el, const Expr *e, const Type *expected);
const Term *elab_hide(Elab *el, const Expr *e, const Type *expected);
const Term *elab_seal(Elab *el, const Expr *e);

/* As in trusted/elab/type_hint.h, where `forall` or a type variable is why two types clash; or
 * NULL. */
const char *polymorphism_hint(const Elab *el, const Type *got, const Type *wanted);
