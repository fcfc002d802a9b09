/* Surface terms: programs as they are written, with names and without implicit casts. Their
 * types have indices for variables, as all types do. */
#pragma once

#include "trusted/core/deriv.h"
#include "trusted/core/form.h"
#include "trusted/core/pert.h"

typedef enum {
    EXPR_VAR,          /* name */
    EXPR_CONST,        /* constant */
    EXPR_ERR,          /* annotation, which a bare `err` lacks */
    EXPR_FUN,          /* one binder; body */
    EXPR_APP,          /* function, argument */
    EXPR_PAIR,         /* first, second */
    EXPR_SPLIT,        /* two binders; pair, body */
    EXPR_FST,          /* pair */
    EXPR_SND,          /* pair */
    EXPR_LET,          /* one binder; value, body */
    EXPR_REC,          /* n binders; n values, body */
    EXPR_IF,           /* condition, then, else */
    EXPR_AND,          /* left, right */
    EXPR_OR,           /* left, right */
    EXPR_PRIM,         /* prim; operands */
    EXPR_REF,          /* value */
    EXPR_READ,         /* reference */
    EXPR_WRITE,        /* reference, value */
    EXPR_ARRAY,        /* length, value */
    EXPR_INDEX,        /* array, index */
    EXPR_STORE,        /* array, index, value */
    EXPR_LENGTH,       /* array */
    EXPR_INL,          /* value */
    EXPR_INR,          /* value */
    EXPR_NIL,          /* nothing */
    EXPR_CONS,         /* head, tail */
    EXPR_HEAD,         /* list */
    EXPR_TAIL,         /* list */
    EXPR_IS_EMPTY,     /* list */
    EXPR_MATCH_SUM,    /* a binder for each arm; sum, `inl` arm, `inr` arm */
    EXPR_MATCH_LIST,   /* two binders for the last arm; list, `[]` arm, `::` arm */
    EXPR_ASCRIBE,      /* annotation; term */
    EXPR_UP,           /* cast; term */
    EXPR_DN,           /* cast; term */
    EXPR_PERTURB,      /* pert; term */
    EXPR_TYPE_FUN,     /* a binder, X; body */
    EXPR_INSTANCE,     /* annotation, the A of `@A`; term */
    EXPR_LET_INSTANCE, /* two binders, x and then X = A; polymorphic term, body */
    EXPR_HIDE,         /* a binder, X = A; body */
    EXPR_SEAL,         /* annotation, a type variable; term */
    EXPR_UNSEAL,       /* annotation, a type variable; term */
    EXPR_IS_SEALED,    /* annotation, a type variable; term */
} ExprKind;

typedef struct Expr Expr;
struct Expr {
    ExprKind kind;
    uint32_t arity;
    uint32_t depth; /* 0 for a leaf; casts and perturbations do not count */
    uint32_t size;
    Span span;
    union {
        Name name;
        Constant constant;
        Annotation annotation;
        const Binder *binders;
        Prim prim;
        const Deriv *cast;
        const Pert *pert;
    };
    const Expr *parts[];
};

/* A node whose payload and span the caller fills in before sharing it. */
Expr *expr_new(ExprKind kind, uint32_t arity, const Expr *const *parts);

/* A copy of `e` over other parts, which the caller may still change. */
Expr *expr_rebuilt(const Expr *e, const Expr *const *parts);
Expr *expr_with_part(const Expr *e, uint32_t index, const Expr *part);

/* The n-th of its `size` nodes in pre-order, and `e` with another in that place. */
const Expr *expr_node(const Expr *e, uint32_t n);
const Expr *expr_with_node(const Expr *e, uint32_t n, const Expr *node);

Expr *expr_var(Name name);
Expr *expr_const(const Type *type, int64_t number);
Expr *expr_literal(const Type *type, Literal literal);
Expr *expr_float(double real);
Expr *expr_string(const char *text);
Expr *expr_nil(void);
Expr *expr_err(const Type *type);
Expr *expr_unary(ExprKind kind, const Expr *part);
Expr *expr_binary(ExprKind kind, const Expr *first, const Expr *second);
Expr *expr_fun(const Binder *parameter, const Expr *body);

/* `kind` is EXPR_LET, EXPR_SPLIT, or EXPR_REC with one binding. */
Expr *expr_let(ExprKind kind, const Binder *binders, const Expr *value, const Expr *body);
Expr *expr_if(const Expr *condition, const Expr *yes, const Expr *no);

/* M; N, which is a `let` of an unnamed variable. */
Expr *expr_sequence(const Expr *first, const Expr *second);

/* array.(index) := value */
Expr *expr_store(const Expr *array, const Expr *index, const Expr *value);

/* `kind` is EXPR_MATCH_SUM or EXPR_MATCH_LIST. Either has two binders. */
Expr *expr_match(ExprKind kind, const Binder *binders, const Expr *value, const Expr *first_arm,
                 const Expr *second_arm);

/* `second` is NULL for an operation with one operand. */
Expr *expr_prim(Prim prim, const Expr *first, const Expr *second);
Expr *expr_ascribe(const Expr *e, const Type *type);
Expr *expr_cast(Direction direction, const Deriv *c, const Expr *e);
Expr *expr_perturb(const Pert *k, const Expr *e);

Expr *expr_type_fun(Name variable, const Expr *body);
Expr *expr_hide(Name variable, const Type *representation, const Expr *body);

/* let name = value @(variable = representation) in body */
Expr *expr_let_instance(Name name, const Expr *value, Name variable, const Type *representation,
                        const Expr *body);

/* `kind` is EXPR_INSTANCE, EXPR_SEAL, EXPR_UNSEAL or EXPR_IS_SEALED. */
Expr *expr_at_type(ExprKind kind, const Type *type, const Expr *e);

/* The binder of the type variable that `e` binds around that part, or NULL. Its annotation is the
 * representation, as seen from outside the variable. `expr_binder_count` leaves it out. */
const Binder *expr_type_binder(const Expr *e, uint32_t part);

/* Those of `e->binders` that are in scope in one part. */
typedef struct {
    uint32_t first, count;
} BinderRange;

BinderRange expr_binders(const Expr *e, uint32_t part);

/* For a walk over the parts in order: makes `scope`, which has `outer` names outside `e`, that of
 * one part. */
void expr_enter_part(Scope *scope, size_t outer, const Expr *e, uint32_t part);

/* How many binders `e` has in all. */
uint32_t expr_binder_count(const Expr *e);

/* `up`, `dn` or `perturb`: the forms that a surface language does not have. */
bool expr_is_explicit(const Expr *e);

/* The first such form in `e`, or NULL. */
const Expr *expr_find_explicit(const Expr *e);

/* The type of a `let rec` binding; NULL if `value` lacks the parameters that `binder` counts. */
const Type *expr_rec_type(const Binder *binder, const Expr *value);

/* Of a term with no `up`, `dn` or `perturb`. It does not depend on addresses or positions. */
uint64_t expr_hash(const Expr *e);
