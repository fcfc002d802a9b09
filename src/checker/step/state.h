/* A program part of the way through its reductions: a closed core term, and a store.
 *
 * A running term needs three things that no program has. They ride in fields that substitution
 * keeps, so that the core needs no form for them.
 * - An address is a variable that counts as closed, with an index beyond any binder's.
 * - A cast that a rule made has no place in the source. Its span is a label, which leads to the
 *   cast that the program has, and says who would be to blame.
 * - A seal is a free type variable, whose index is its place in `seals`.
 *
 * It is not for the kernel: a cast gives `inl V` or `[]` its own type, where a program has `?`, and
 * a value of type X is its representation. Only a value's outermost former can be relied on. */
#pragma once

#include "checker/run/machine/run.h"
#include "checker/step/rules.h"

enum {
    MAX_STEPPED_NODES = 20000,   /* of the term, as a tree */
    MAX_STEPPED_CELLS = 1 << 20, /* in the whole store */
    MAX_STEPPED_STRING = 1 << 16,
    MAX_STEPPED_WORK = 200000000, /* the nodes of all the terms so far */
};

/* A reference, an array, or a function of a `let rec`, which is its one item. */
typedef struct {
    TypeKind kind;
    Name name; /* of the function */
    const Term **items;
    size_t length;
    uint64_t changed; /* how many reductions there had been, once it was last made or written */
} Stored;

typedef struct {
    const Term *site;
    bool negative; /* as in Blame */
} Label;

typedef struct {
    const Term *term;
    const Term *redex;        /* NULL if the term is a value or `err` */
    Vec(uint32_t) path;       /* the parts that lead from the term to the redex */
    Vec(const Term *) around; /* the term that each of those is a part of */
    Vec(Stored) store;
    Vec(Label) labels;
    Vec(Value) seals;
    uint64_t fuel, most, reductions, cells;
    bool finished;
    Run run; /* its steps so far; the rest once it has finished */
} Stepper;

/* What a redex becomes. */
typedef struct {
    StepRule rule;
    const Term *result; /* NULL if it met a limit */
    uint64_t steps;
} Reduction;

static inline Reduction by_rule(StepRule rule, const Term *result) {
    return (Reduction){rule, result, 0};
}

/* Adds to the store, and gives the address. */
const Term *store_add(Stepper *s, const Type *type, Stored stored);

bool is_address(const Term *term);

/* From 0, in the order of their making. */
uint32_t address_number(const Term *address);
Stored *stored_at(const Stepper *s, const Term *address);

/* The span for a cast or a perturbation that comes from that one. */
Span label_new(Stepper *s, Label label);

/* Any term that has no label stands for itself. */
Label label_of(const Stepper *s, const Term *term);

/* The redex becomes `err`, for that reason. */
Reduction step_fails(Stepper *s, StepRule rule, Blame blame);

/* The same, for an operation that has no result. */
Reduction step_undefined(Stepper *s, BlameKind kind);

/* Ends the run with the outcome `limit`. */
Reduction step_meets_limit(Stepper *s, const char *detail);

const Term *constant_term(const Type *type, Literal literal);
