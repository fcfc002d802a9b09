/* Probing contexts: surface terms with one hole, □.
 *
 * A chain only calls, takes apart, reads, writes and casts what it starts from: `!(fst (□ 1))`. A
 * context is a chain from the hole, or a sequence: some bindings, and then a last term. A chain
 * goes on through an instantiation: `let x = □ 1 @(X = Nat) in x 2` has three links. */
#pragma once

#include "checker/run/delay.h"
#include "trusted/read/expr.h"

const Expr *context_empty(void);

/* The links in the chain that it ends with; -1 if it does not end with one. */
int context_length(const Expr *context);

/* The links at the top of one term. */
int links_in(const Expr *e);

/* Whether the hole stands in it once, and outside any `fun` or `/\`. */
bool context_has_one_hole(const Expr *e);

/* `let x = M in`, `M;`, or `let x = M @(X = A) in`. */
typedef struct {
    const Binder *binder;
    const Expr *value;
    bool instantiates; /* then the binder of X follows that of x */
} Binding;

static inline bool is_binding(const Expr *e) {
    return e->kind == EXPR_LET || e->kind == EXPR_LET_INSTANCE;
}

/* let name = value @(X = Nat) in, under that many seals. */
Binding binding_instance(Name name, const Expr *value, uint32_t seals);

typedef Vec(Binding) Bindings;

/* A context is the sequence of its bindings, which a chain lacks, and its last term. */
Bindings context_bindings(const Expr *context);
const Expr *context_last(const Expr *context);
const Expr *sequence_of(Bindings bindings, const Expr *last);

/* How many seals the context's bindings make. */
uint32_t context_seals(const Expr *context);

/* The type, in levels (seals.h), of the context's last term before it is cast to `?` to leave its
 * seals. `filled` is the elaborated context. */
const Type *context_last_type(const Expr *context, const Term *filled);

/* As sequence_of, but the last term is cast to `?` if a seal could escape in its type. */
const Expr *context_ending(Bindings bindings, const Expr *last);

/* The context that ends with the result of that step. */
const Expr *context_ending_with_step(Bindings before, Binding step);

/* The bindings that are no part of the chain that it ends with. */
Bindings context_before_chain(const Expr *context);

/* Elaborates a context for a hole of that type. NULL if it is ill typed. */
const Term *context_elaborate(const Expr *context, const Type *hole);

/* The closed program: `term`, cast to the hole's type, in an elaborated context. */
const Term *context_fill(const Term *elaborated, const Term *term);

/* The closed program that a user gets by writing `term` into the hole, which then has its type.
 * Where types clash, a cast fails when it is run. NULL if the context is ill typed even so. */
const Term *context_with_program(const Expr *context, const Term *term);

/* The context with one more link, which looks at the pair, sum, list or array that it gave, and at
 * nothing inside. NULL for any other result. */
const Expr *context_observing(const Expr *context, Value result);

/* The context with another term for its hole. */
const Expr *context_around(const Expr *context, const Expr *e);

/* Whether it holds a function, a cell or a polymorphic value. What is sealed does not count. */
bool value_is_usable(Value v);

/* Whether a longer context could show more: the right returned something usable, and the left
 * returned too or has already failed. */
bool context_can_grow(const Run *left, const Run *right);

/* The tag of a form that builds a value; TYPE_DYN for any other form. */
TypeKind literal_tag(const Expr *e);

/* What is on one side of a sum. It is ℧ if the sum is on the other. */
const Expr *side_of(const Expr *sum, uint32_t side);

/* The simplest term with that tag. */
const Expr *simplest_with_tag(TypeKind tag);

/* Whether it is a sequence that returns all that it named; see generate/script.h. */
bool context_is_script(const Expr *context);
