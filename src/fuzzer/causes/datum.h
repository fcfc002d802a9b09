/* The values of fuzzer/causes/flow.c's rough interpreter. No operation on them fails: one that
 * makes no sense gives UNKNOWN. Those that take `fuel` spend a unit for each element that they
 * walk. */
#pragma once

#include "fuzzer/causes/place.h"

typedef struct Provenance Provenance;
typedef struct Frame Frame;
typedef struct Datum Datum;

struct Datum {
    KindSet kinds;   /* its own, and any that it may have been converted to */
    uint32_t origin; /* the node that made it */
    double number;   /* also the length of a string or an array */
    int beyond;
    Provenance *provenance;
    /* Of a pair; the head and tail of a list; the one side of a sum; or what `guard` wraps. */
    const Datum *parts[2];
    Place *guard;
    const Expr *function;
    const Frame *frame;
    const Datum **cells; /* of a reference or an array */
};

/* A value of no kind. */
extern const Datum UNKNOWN;

const Datum *datum_constant(Constant c, uint32_t node);
const Datum *datum_plain(TypeKind kind, uint32_t node, double number);
const Datum *datum_closure(const Expr *function, uint32_t node, const Frame *frame);
const Datum *datum_of_parts(TypeKind kind, uint32_t node, const Datum *first, const Datum *second);

/* A reference, whose length is 1, or an array. */
const Datum *datum_of_cells(TypeKind kind, uint32_t node, double length, const Datum *value);

/* NULL if it is not of that kind, or has no such part. */
const Datum *datum_part(const Datum *value, TypeKind kind, uint32_t part);

const Datum *datum_operate(Prim prim, uint32_t node, const Datum *a, const Datum *b);

/* Records at `place`, which may be NULL, that the value came there. */
const Datum *datum_pass(uint32_t *fuel, Place *place, const Datum *value);

const Datum *datum_read(uint32_t *fuel, const Datum *holder, double index);
void datum_write(uint32_t *fuel, const Datum *holder, double index, const Datum *value);
