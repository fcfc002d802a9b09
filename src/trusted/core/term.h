/* Core terms: the cast calculus of figure 1, with de Bruijn indices. Each node records its type,
 * which trusted/kernel/typing.h checks; a binder's type is read from the nodes around it. */
#pragma once

#include "trusted/core/deriv.h"
#include "trusted/core/form.h"
#include "trusted/core/pert.h"

typedef enum {
    TERM_VAR,          /* index */
    TERM_CONST,        /* literal */
    TERM_ERR,          /* ℧; reason */
    TERM_FUN,          /* one binder; body */
    TERM_APP,          /* function, argument */
    TERM_PAIR,         /* first, second */
    TERM_SPLIT,        /* two binders, or none for `fst` and `snd`; pair, body */
    TERM_LET,          /* one binder; value, body */
    TERM_REC,          /* n binders; n values, body */
    TERM_IF,           /* condition, then, else */
    TERM_PRIM,         /* prim; operands */
    TERM_REF,          /* value */
    TERM_READ,         /* reference */
    TERM_WRITE,        /* reference, value */
    TERM_ARRAY,        /* length, value */
    TERM_INDEX,        /* array, index */
    TERM_STORE,        /* array, index, value */
    TERM_LENGTH,       /* array */
    TERM_INL,          /* value */
    TERM_INR,          /* value */
    TERM_NIL,          /* nothing */
    TERM_CONS,         /* head, tail */
    TERM_MATCH_SUM,    /* a binder for each arm; sum, `inl` arm, `inr` arm */
    TERM_MATCH_LIST,   /* two binders for the last arm; list, `[]` arm, `::` arm */
    TERM_UP,           /* cast; term */
    TERM_DN,           /* cast; term */
    TERM_PERTURB,      /* pert; term */
    TERM_TYPE_FUN,     /* a binder, X; body */
    TERM_INSTANCE,     /* argument, the A of `@A`; term */
    TERM_LET_INSTANCE, /* two binders, x and then X = A; polymorphic term, body */
    TERM_HIDE,         /* a binder, X = A; body */
    TERM_SEAL,         /* argument, a type variable; term */
    TERM_UNSEAL,       /* argument, a type variable; term */
    TERM_IS_SEALED,    /* argument, a type variable; term */
} TermKind;

/* The form that put in a cast to the ⊓ of its parts' types. It is only for explaining blame. */
typedef enum { MEET_NONE, MEET_IF, MEET_CONNECTIVE, MEET_MATCH, MEET_LIST } Meet;

typedef struct Term Term;
struct Term {
    TermKind kind : 16;
    Meet meet : 8;
    bool polymorphic; /* a form or a type of polymorphism occurs in it */
    uint32_t arity;
    uint32_t size; /* nodes as a tree; saturates */
    uint32_t free; /* every free index is less than this */
    Span span;
    const Type *type;
    union {
        uint32_t index;
        Literal literal;
        int64_t number;        /* short for literal.number */
        const char *reason;    /* what an `err` that nobody wrote stands for; otherwise NULL */
        const Binder *binders; /* for showing, and the A of `X = A`; NULL if it has neither */
        const Type *argument;
        Prim prim;
        const Deriv *cast;
        const Pert *pert;
    };
    const Term *parts[];
};

/* A node whose payload the caller fills in before sharing it. */
Term *term_new(TermKind kind, const Type *type, Span span, uint32_t arity,
               const Term *const *parts);

/* `term` over other parts of the same types; `term` itself if they are its own. */
const Term *term_rebuilt(const Term *term, const Term *const *parts);
const Term *term_with_part(const Term *term, uint32_t index, const Term *part);

const Term *term_var(uint32_t index, const Type *type, Span span);
const Term *term_err(const Type *type, Span span);
const Term *term_fun(const Binder *name, const Type *domain, const Term *body, Span span);
const Term *term_app(const Term *function, const Term *argument, Span span);
const Term *term_pair(const Term *first, const Term *second, Span span);

/* `kind` is TERM_LET or TERM_SPLIT. */
const Term *term_let(TermKind kind, const Binder *names, const Term *value, const Term *body,
                     Span span);

/* `fst` for component 0 and `snd` for 1. */
const Term *term_project(uint32_t component, const Term *pair, Span span);
const Term *term_cast(Direction direction, const Deriv *c, const Term *term, Span span);
const Term *term_perturb(const Pert *k, const Term *term);

/* `variable` may be NULL. */
const Term *term_type_fun(const Binder *variable, const Term *body, Span span);
const Term *term_instance(const Term *term, const Type *argument, Span span);

/* The annotation of X's binder is its representation, as seen from outside X. These two give NULL
 * if X occurs in the type of `body`. */
const Term *term_hide(const Binder *variable, const Term *body, Span span);
const Term *term_let_instance(const Binder *binders, const Term *term, const Term *body, Span span);

const Term *term_seal(const Type *variable, const Term *term, Span span);

/* X is the type of `term`. `representation` is as seen from here. */
const Term *term_unseal(const Type *representation, const Term *term, Span span);
const Term *term_is_sealed(const Type *variable, const Term *term, Span span);

/* How many type variables `term` binds around one of its parts: 0 or 1. The type of a variable that
 * it binds there is under that one too. */
static inline uint32_t term_binds_types(const Term *term, uint32_t part) {
    if (term->kind == TERM_LET_INSTANCE)
        return part == 1 ? 1 : 0;
    return term->kind == TERM_TYPE_FUN || term->kind == TERM_HIDE ? 1 : 0;
}

/* Of a term that binds a type variable: its name, and its representation, or NULL for `/\`. */
Name term_type_binder_name(const Term *term);
const Type *term_representation(const Term *term);

/* Whether its payload is `argument`. */
static inline bool term_has_argument(const Term *term) {
    return term->kind == TERM_INSTANCE || term->kind == TERM_SEAL || term->kind == TERM_UNSEAL ||
           term->kind == TERM_IS_SEALED;
}

/* How many variables `term` binds around one of its parts. Each part has its own. */
static inline uint32_t term_binds(const Term *term, uint32_t part) {
    switch (term->kind) {
    case TERM_FUN: return 1;
    case TERM_LET_INSTANCE:
    case TERM_LET: return part == 1 ? 1 : 0;
    case TERM_SPLIT: return part == 1 ? 2 : 0;
    case TERM_REC: return term->arity - 1;
    case TERM_MATCH_SUM: return part > 0 ? 1 : 0;
    case TERM_MATCH_LIST: return part == 2 ? 2 : 0;
    case TERM_VAR:
    case TERM_CONST:
    case TERM_ERR:
    case TERM_APP:
    case TERM_PAIR:
    case TERM_IF:
    case TERM_PRIM:
    case TERM_REF:
    case TERM_READ:
    case TERM_WRITE:
    case TERM_ARRAY:
    case TERM_INDEX:
    case TERM_STORE:
    case TERM_LENGTH:
    case TERM_INL:
    case TERM_INR:
    case TERM_NIL:
    case TERM_CONS:
    case TERM_UP:
    case TERM_DN:
    case TERM_TYPE_FUN:
    case TERM_INSTANCE:
    case TERM_HIDE:
    case TERM_SEAL:
    case TERM_UNSEAL:
    case TERM_IS_SEALED:
    case TERM_PERTURB: break;
    }
    return 0;
}

/* The type and the name of the n-th of them, outermost first. */
const Type *term_bound_type(const Term *term, uint32_t part, uint32_t n);
Name term_binder_name(const Term *term, uint32_t part, uint32_t n);

/* Where they start in `binders`. */
uint32_t term_first_binder(const Term *term, uint32_t part);

/* Whether a part is under the very variables of the part before it. A walk then need not bind them
 * again, which would make a `let rec` of n bindings cost n². */
static inline bool term_keeps_scope(const Term *term, uint32_t part) {
    return term->kind == TERM_REC && part > 0;
}

static inline bool term_is_cast(const Term *term) {
    return term->kind == TERM_UP || term->kind == TERM_DN;
}

static inline Direction term_direction(const Term *cast) {
    return cast->kind == TERM_UP ? UP : DOWN;
}

/* What stands under any casts and perturbations. */
const Term *term_head(const Term *term);

/* What stands under any casts, perturbations and `/\`. In a `let rec` binding it is the `fun`. */
const Term *term_binding_head(const Term *term);

/* Whether it holds a `perturb`, the one form that the theorems of theory/ leave out. */
bool term_has_perturb(const Term *term);

/* Equality up to names and positions: of two nodes apart from their parts, and of whole terms. */
bool term_same_node(const Term *a, const Term *b);
bool term_equal(const Term *a, const Term *b);
