/* The plain evaluator's values, and the state of one evaluation. */
#pragma once

#include <setjmp.h>

#include "base/fail.h"
#include "base/heap.h"
#include "support/evaluator.h"

/* This bounds the time, and the depth of the C stack. */
enum { MOST_VISITS = 100000 };

typedef struct Datum Datum;

/* The seals that type variables stand for, innermost first. A seal is a number. */
typedef struct Seals {
    uint64_t seal;
    const struct Seals *outer;
} Seals;

/* Innermost variable first. A type binder adds an entry that is no variable. */
typedef struct Env {
    const Datum *value;
    struct Env *outer;
    const Seals *seals;
    bool binds_type;
} Env;

/* Whom a failed cast blames, and the seals that were in scope there. */
typedef struct {
    const Term *site;
    bool context;
    const Seals *seals;
} Party;

typedef enum { CALL_BODY, CALL_GUARDED_BODY, CALL_THROUGH_CAST, CALL_PERTURBED } CallKind;

typedef struct {
    CallKind kind;
    const Term *body;
    Env *env;
    const Datum *inner; /* under the cast or the perturbation */
    const Deriv *cast;
    Direction direction;
    Party party;
    const Pert *pert;
} Callable;

/* A reference or an array: the cells themselves, or a view of `inner` through a cast or else a
 * perturbation. */
typedef struct {
    const Datum **items;
    int64_t length;
    const Datum *inner;
    const Deriv *cast;
    Direction direction;
    Party party;
    const Pert *pert;
} Storage;

/* Unlike the machine's values, one of type `?` is a box around one of a ground type. */
struct Datum {
    TypeKind kind;
    union {
        int64_t number; /* 1 or 0 for a Bool */
        double real;
        struct {
            const char *bytes;
            size_t length;
        } text;
        const Datum *components[2]; /* of a pair; or a list's head and tail, which are NULL in [] */
        struct {
            int side; /* 0 for `inl` and 1 for `inr` */
            const Datum *value;
        } sum;
        Storage storage;
        struct {
            uint64_t seal;
            const Datum *value;
        } sealed; /* only in a box */
        const Datum *boxed;
        Callable function; /* or a `/\` */
    };
};

typedef struct {
    Evaluation result;
    uint64_t fuel, visits, seals_made;
    jmp_buf exit;
} Evaluator;

static inline _Noreturn void stop(Evaluator *e, Ending ending) {
    e->result.ending = ending;
    longjmp(e->exit, 1);
}

static inline _Noreturn void raise_at(Evaluator *e, const Term *site) {
    e->result.site = site;
    stop(e, ENDS_IN_ERROR);
}

static inline void visit_many(Evaluator *e, uint64_t count) {
    e->visits += count;
    if (e->visits > MOST_VISITS)
        stop(e, ENDS_TOO_LATE);
}

static inline void visit(Evaluator *e) {
    visit_many(e, 1);
}

static inline void take_steps(Evaluator *e, uint64_t count) {
    if (count > e->fuel - e->result.steps) {
        e->result.steps = e->fuel;
        stop(e, ENDS_OUT_OF_FUEL);
    }
    e->result.steps += count;
}

static inline const Datum *datum(Datum d) {
    return heap_copy(&d, sizeof d);
}

static inline const Datum *number(Evaluator *e, int64_t n) {
    if (n < NUMBER_MIN || n > NUMBER_MAX)
        stop(e, ENDS_OUT_OF_RANGE);
    return datum((Datum){TYPE_NAT, .number = n});
}

static inline const Datum *boolean(bool b) {
    return datum((Datum){TYPE_BOOL, .number = b});
}

static inline const Datum *pair(const Datum *first, const Datum *second) {
    return datum((Datum){TYPE_PAIR, .components = {first, second}});
}

static inline const Datum *real(double x) {
    return datum((Datum){TYPE_FLOAT, .real = x});
}

static inline const Datum *text(const char *bytes, size_t length) {
    return datum((Datum){TYPE_STRING, .text = {bytes, length}});
}

static inline const Datum *sum(int side, const Datum *value) {
    return datum((Datum){TYPE_SUM, .sum = {side, value}});
}

static inline const Datum *list(const Datum *head, const Datum *tail) {
    return datum((Datum){TYPE_LIST, .components = {head, tail}});
}

static inline bool is_empty(const Datum *v) {
    return v->components[0] == NULL;
}

static inline const Datum *storage(TypeKind kind, Storage s) {
    return datum((Datum){kind, .storage = s});
}

static inline const Datum *box(const Datum *v) {
    return datum((Datum){TYPE_DYN, .boxed = v});
}

static inline const Datum *function(Callable f) {
    return datum((Datum){TYPE_FUN, .function = f});
}

static inline const Datum *polymorphic(Callable f) {
    return datum((Datum){TYPE_FORALL, .function = f});
}

/* An operator with one operand has it as both `a` and `b`. */
const Datum *operate_library(Evaluator *e, const Term *m, const Datum *a, const Datum *b);
const Datum *operate(Evaluator *e, const Term *m, const Datum *a, const Datum *b);

/* As the manual prints a value, without its tags. */
void put_datum(Evaluator *e, Buffer *out, const Datum *v);
