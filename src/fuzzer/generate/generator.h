/* The generator's state, and what the files that make terms share. */
#pragma once

#include "base/random.h"
#include "checker/surface/grammar.h"

/* Ways to make a term of any type. Replay commands depend on their order. */
typedef enum {
    WAY_INTRODUCE,
    WAY_VARIABLE,
    WAY_ROUND_TRIP,
    WAY_LET,
    WAY_CALL,
    WAY_IF,
    WAY_SPLIT,
    WAY_RECURSION,
    WAY_SELF_APPLICATION,
    WAY_LIE,
    WAY_EFFECT,
    WAY_MATCH,
    WAY_ALIAS,
    WAY_WRITE,
    WAY_KNOT,
    WAY_HIDE,
    WAY_INSTANCE,
    WAY_COUNT,
} Way;

typedef struct {
    const Expr *name;
    const Type *type; /* NULL if it must not be used freely, as a recursive function must not */
    bool used;
} Local;

typedef struct {
    Random *random;
    const Grammar *grammar;
    /* The mix, which changes from program to program. */
    uint32_t weights[WAY_COUNT], total_weight;
    KindSet types; /* the grammar's, less some of DATA_TYPES */
    uint32_t type_depth;
    TypeKind favoured;  /* TYPE_FUN or TYPE_PAIR, or TYPE_DYN for neither */
    uint32_t looseness; /* of a round trip, in percent */
    bool large_numbers;
    Vec(Local) locals;
    /* One for each type variable in scope, as written at its binder; NULL if it is abstract. */
    Vec(const Type *) representations;
} Generator;

static inline bool allows(const Generator *g, ExprKind form) {
    return kinds_have(g->grammar->forms, form);
}

static inline bool allows_prim(const Generator *g, Prim prim) {
    return kinds_have(g->grammar->prims, prim);
}

static inline bool allows_type(const Generator *g, TypeKind kind) {
    return kinds_have(g->types, kind);
}

static inline bool allows_data(const Generator *g) {
    return (g->types & DATA_TYPES) != 0;
}

static inline bool chance(const Generator *g, uint32_t percent) {
    return random_percent(g->random, percent);
}

/* One of two kinds, of which at least one is allowed. */
static inline TypeKind either_allowed(const Generator *g, TypeKind first, TypeKind second) {
    if (allows_type(g, first) && (!allows_type(g, second) || chance(g, 50)))
        return first;
    return second;
}

/* `digest` or `observe`. */
typedef const Expr *Use(Generator *g, const Expr *e, const Type *type, uint32_t size);

/* term.c */

/* A type from the mix. */
const Type *some_type(const Generator *g);

/* A term of exactly that type, of about that size. */
const Expr *generate(Generator *g, const Type *type, uint32_t size);
const Expr *generate_number(const Generator *g);

/* The nearest to `n` that the grammar allows. */
const Expr *bounded_numeral(const Generator *g, int64_t n);

const Expr *generate_operation(Generator *g, Prim prim, uint32_t size);

/* Ends the scope of `count` variables around `body`. A number is made to depend on them all. */
const Expr *leave_scope(Generator *g, uint32_t count, const Expr *body, const Type *type);

const Expr *generate_function(Generator *g, const Type *domain, const Type *result, uint32_t size);

/* `e` cast out to looser types and back, sometimes many times. */
const Expr *round_trip(const Generator *g, const Expr *e, const Type *type);

/* A value of one type, passed off as another by way of a type above both. */
const Expr *generate_lie(Generator *g, const Type *type, uint32_t size);

/* scalar.c */

const Expr *generate_float_constant(const Generator *g);
const Expr *generate_string_constant(const Generator *g);
const Expr *generate_float(Generator *g, uint32_t size);
const Expr *generate_string(Generator *g, uint32_t size);

/* A comparison of floats or strings, or a tag test. NULL if the one drawn is not allowed. */
const Expr *generate_data_test(Generator *g, uint32_t size);

/* A number that depends on `e`; NULL if there is no operation for that. */
const Expr *measure_float(const Generator *g, const Expr *e);
const Expr *measure_string(const Generator *g, const Expr *e);

/* variant.c */

const Expr *generate_sum(Generator *g, const Type *type, uint32_t size);
const Expr *generate_list(Generator *g, const Type *type, uint32_t size);

/* Whether a sum or a list can be taken apart. Those below need that, but the first gives NULL. */
bool can_match(const Generator *g, TypeKind kind);

/* A term of that type, by cases on a new sum or list. */
const Expr *generate_match(Generator *g, const Type *type, uint32_t size);

typedef struct {
    Name head, tail;
    const Expr *empty, *other;
} ListArms;

const Expr *sum_cases(const Expr *sum, Name x, const Expr *left, const Expr *right);
const Expr *list_cases(const Generator *g, const Expr *list, const Type *type, ListArms arms);

const Expr *use_sum(Generator *g, Use *use, const Expr *sum, const Type *type, uint32_t size);
const Expr *use_list(Generator *g, Use *use, const Expr *list, const Type *type, uint32_t size);

/* state.c. A `kind` is TYPE_REF or TYPE_ARRAY, and a reference's index is NULL. */

bool can_read(const Generator *g, TypeKind kind);
bool can_write(const Generator *g, TypeKind kind);

const Expr *new_cells(const Generator *g, TypeKind kind, const Expr *value);
const Expr *first_index(TypeKind kind);
const Expr *read_cell(const Expr *holder, const Expr *index);
const Expr *write_cell(const Expr *holder, const Expr *index, const Expr *value);

const Expr *generate_cells(Generator *g, const Type *type, uint32_t size);

/* A value of that type, written through one alias of a cell and read through another. NULL if
 * writing is not allowed. */
const Expr *generate_alias(Generator *g, const Type *type, uint32_t size);

/* A write to a cell in scope, and then a term of that type. With no such cell, an alias. */
const Expr *generate_write(Generator *g, const Type *type, uint32_t size);

/* Uses what is read, often after a write. */
const Expr *use_cells(Generator *g, Use *use, const Expr *e, const Type *type, uint32_t size);

/* sealing.c */

/* Brings a type variable into scope, and returns its name. NULL makes it abstract. */
Name enter_type_binder(Generator *g, const Type *representation);
void leave_type_binder(Generator *g);

/* NULL if it is abstract. */
const Type *representation_of(const Generator *g, const Type *variable);

/* `type` with a variable for some of its parts, if there is one in scope that has values. */
const Type *with_some_variable(const Generator *g, const Type *type);

const Expr *generate_type_function(Generator *g, const Type *type, uint32_t size);
const Expr *generate_sealed(Generator *g, const Type *variable, uint32_t size);

/* `is[X] M`, or NULL if the variable drawn has no values. */
const Expr *generate_seal_test(Generator *g, uint32_t size);

/* A term of that type that makes a seal, in one way or the other, and passes values through it. */
const Expr *generate_hide(Generator *g, const Type *type, uint32_t size);
const Expr *generate_instance(Generator *g, const Type *type, uint32_t size);

/* A closed program that shows whether a seal is fresh. */
const Expr *generate_two_seals(Generator *g);

const Expr *use_sealed(Generator *g, Use *use, const Expr *e, const Type *variable, uint32_t size);
const Expr *use_polymorphic(Generator *g, Use *use, const Expr *e, const Type *type, uint32_t size);

/* The same, by the explicit form and at that representation. */
const Expr *use_instance(Generator *g, Use *use, const Expr *e, const Type *type,
                         const Type *representation, uint32_t size);

/* pointed.c: what real compilers get wrong, for grammars with `edges` or `result_types`. */

/* A numeral at or beside an edge of the 8-, 32- or 64-bit integers, within the grammar's bounds. */
const Expr *generate_edge(const Generator *g);

/* A short closed program with a first-order result, aimed at one kind of fault. */
const Expr *generate_pointed(Generator *g);

/* The same, for a grammar that has some of DATA_TYPES. NULL if the one drawn is not allowed. */
const Expr *generate_pointed_data(Generator *g);

/* loop.c: a loop that ends, tied by `let rec`, by applying a dynamic function to itself, or through
 * the store. The last gives NULL if writing is not allowed. */

const Expr *generate_recursion(Generator *g, const Type *type, uint32_t size);
const Expr *generate_self_application(Generator *g, const Type *type, uint32_t size);
const Expr *generate_knot(Generator *g, const Type *type, uint32_t size);

/* use.c */

/* Brings a fresh variable into scope, as the last of `locals`, and returns its name. */
Name declare(Generator *g, const Type *type);

/* `body`, where the variable has that type and value, by a `let` or as a parameter. */
const Expr *bound(const Generator *g, Name name, const Type *type, const Expr *value,
                  const Expr *body);

/* first; second */
const Expr *sequenced(const Generator *g, const Expr *first, const Expr *second);

/* Two numbers combined into one that depends on both, if there is an operator for that. */
const Expr *combine(const Generator *g, const Expr *first, const Expr *second);

/* A number that depends on as much of `e` as can be reached: functions in it are called. */
const Expr *digest(Generator *g, const Expr *e, const Type *type, uint32_t size);

/* The same, but keeping first-order parts as they are, so that a wrong tag shows. */
const Expr *observe(Generator *g, const Expr *e, const Type *type, uint32_t size);

/* Takes `e` apart, by calls, projections, cases, reads and `unseal`. That must lead to `goal`. */
const Expr *follow(Generator *g, const Expr *e, const Type *from, const Type *goal, uint32_t size);

/* A term of that type made by taking a variable apart; NULL if none leads there. */
const Expr *use_variable(Generator *g, const Type *type, uint32_t size);
