/* A value carries where it was made and which annotations it has passed. When it meets an
 * annotation of another kind, or a number outgrows a width, that is recorded at the places
 * concerned. */
#include "fuzzer/causes/datum.h"

#include <math.h>

#include "base/arith.h"
#include "base/fail.h"
#include "checker/run/library/library.h"

enum { MOST_LIARS = 8, MOST_CELLS = 8 };

/* The annotations that a number or its operands have passed. */
struct Provenance {
    Place *place; /* may be NULL */
    Provenance *earlier[2];
    int beyond; /* which has been recorded in all of it */
};

const Datum UNKNOWN = {0};

static const Datum *datum(Datum d) {
    return heap_copy(&d, sizeof d);
}

static Provenance *provenance(Place *place, Provenance *first, Provenance *second) {
    return heap_copy(&(Provenance){place, {first, second}, 0}, sizeof(Provenance));
}

static void record_overflow(Provenance *h, int bits) {
    if (!h || h->beyond >= bits)
        return;
    h->beyond = bits;
    if (h->place)
        h->place->beyond = MAX(h->place->beyond, bits);
    record_overflow(h->earlier[0], bits);
    record_overflow(h->earlier[1], bits);
}

static int width_outgrown(double number) {
    for (int i = WIDTH_COUNT - 1; i >= 0; i--) {
        double bound = (double)((uint64_t)1 << (CAUSE_WIDTHS[i] - 1));
        if (number >= bound || number < -bound || (number == -bound && CAUSE_WIDTHS[i] == 64))
            return CAUSE_WIDTHS[i];
    }
    return 0;
}

const Datum *datum_plain(TypeKind kind, uint32_t node, double number) {
    return datum((Datum){.kinds = KIND_BIT(kind), .origin = node, .number = number});
}

const Datum *datum_closure(const Expr *function, uint32_t node, const Frame *frame) {
    return datum(
        (Datum){.kinds = KIND_BIT(TYPE_FUN), .origin = node, .function = function, .frame = frame});
}

const Datum *datum_of_parts(TypeKind kind, uint32_t node, const Datum *first, const Datum *second) {
    return datum((Datum){.kinds = KIND_BIT(kind), .origin = node, .parts = {first, second}});
}

const Datum *datum_of_cells(TypeKind kind, uint32_t node, double length, const Datum *value) {
    Datum d = {.kinds = KIND_BIT(kind), .origin = node, .number = length};
    d.cells = NEW_ARRAY(const Datum *, MOST_CELLS);
    for (int i = 0; i < MOST_CELLS && i < length; i++)
        d.cells[i] = value;
    return datum(d);
}

const Datum *datum_part(const Datum *value, TypeKind kind, uint32_t part) {
    return kinds_have(value->kinds, kind) ? value->parts[part] : NULL;
}

static bool spend(uint32_t *fuel) {
    if (*fuel == 0)
        return false;
    --*fuel;
    return true;
}

/* The cells past the last that is kept share it. NULL out of bounds. */
static const Datum **cell_at(const Datum *holder, double index) {
    if (!holder->cells || !(index >= 0 && index < holder->number))
        return NULL;
    return &holder->cells[(int)MIN(index, MOST_CELLS - 1.0)];
}

const Datum *datum_read(uint32_t *fuel, const Datum *holder, double index) {
    const Datum **cell = cell_at(holder, index);
    if (!cell || !spend(fuel))
        return &UNKNOWN;
    if (!holder->guard)
        return *cell;
    return datum_pass(fuel, holder->guard->parts[0], datum_read(fuel, holder->parts[0], index));
}

void datum_write(uint32_t *fuel, const Datum *holder, double index, const Datum *value) {
    const Datum **cell = cell_at(holder, index);
    if (!cell)
        return;
    for (; holder->guard && spend(fuel); holder = holder->parts[0])
        value = datum_pass(fuel, holder->guard->parts[0], value);
    *cell = value;
}

/* An implementation may convert what the cells hold at once, so that is recorded too. */
static const Datum *wrapped(uint32_t *fuel, Place *place, const Datum *value) {
    for (int i = 0; i < MOST_CELLS && cell_at(value, i) && spend(fuel); i++)
        datum_pass(fuel, place->parts[0], value->cells[i]);
    return datum((Datum){.kinds = value->kinds,
                         .origin = value->origin,
                         .number = value->number,
                         .parts = {value},
                         .guard = place,
                         .cells = value->cells});
}

static void pass_parts(uint32_t *fuel, Place *place, Datum *d) {
    bool is_list = place->type->kind == TYPE_LIST;
    if (is_list && !spend(fuel))
        return;
    Place *places[] = {place->parts[0], is_list ? place : place->parts[1]};
    for (uint32_t i = 0; i < COUNT_OF(places); i++)
        if (d->parts[i])
            d->parts[i] = datum_pass(fuel, places[i], d->parts[i]);
}

const Datum *datum_pass(uint32_t *fuel, Place *place, const Datum *value) {
    if (!place || place->type == DYN || !value->kinds)
        return value;
    TypeKind kind = place->type->kind;
    Datum d = *value;
    bool fits = kinds_have(d.kinds, kind);
    place->reached = true;
    place->strangers |= d.kinds & ~KIND_BIT(kind);
    if (!fits && place->liars.count < MOST_LIARS)
        VEC_PUSH(&place->liars, d.origin);
    if (fits && FORMERS[kind].wraps)
        return wrapped(fuel, place, value);
    if (fits && place->type->arity > 0)
        pass_parts(fuel, place, &d);
    if (kind == TYPE_NAT) {
        d.provenance = provenance(place, d.provenance, NULL);
        record_overflow(d.provenance, d.beyond);
    }
    if (place->type->arity == 0)
        d.kinds |= KIND_BIT(kind);
    return datum(d);
}

static double quotient(double a, double b) {
    double exact = b == 0 ? 0 : a / b;
    return width_outgrown(exact) == 64 || exact != exact ? exact : (double)(int64_t)exact;
}

/* Strings are not known well enough for these, so what comes of one is taken to be 0. */
static double from_library(Prim prim, double a, double b) {
    const PrimInfo *info = &PRIMS[prim];
    if (info->operand == STRING || info->result == STRING)
        return 0;
    Computed computed = {.fails = true};
    if (info->operand == FLOAT)
        computed = library_compute(prim, (Literal){.real = a}, (Literal){.real = b});
    else if (fabs(a) < 0x1p62 && fabs(b) < 0x1p62)
        computed =
            library_compute(prim, (Literal){.number = (int64_t)a}, (Literal){.number = (int64_t)b});
    if (computed.fails || computed.limit)
        return 0;
    return info->result == FLOAT ? computed.result.real : (double)computed.result.number;
}

/* A string is known only by its length. */
static double compute(Prim prim, double a, double b, KindSet kinds) {
    switch (prim) {
        LIBRARY_PRIMITIVES(PRIM_CASE) return from_library(prim, a, b);
    case PRIM_ADD:
    case PRIM_FLOAT_ADD:
    case PRIM_CONCAT: return a + b;
    case PRIM_SUB:
    case PRIM_FLOAT_SUB: return a - b;
    case PRIM_MUL:
    case PRIM_FLOAT_MUL: return a * b;
    case PRIM_DIV: return quotient(a, b);
    case PRIM_FLOAT_DIV: return a / b;
    case PRIM_MOD: return a - b * quotient(a, b);
    case PRIM_EQ:
    case PRIM_FLOAT_EQ:
    case PRIM_STREQ: return a == b;
    case PRIM_LT:
    case PRIM_FLOAT_LT: return a < b;
    case PRIM_LE:
    case PRIM_FLOAT_LE: return a <= b;
    case PRIM_GT:
    case PRIM_FLOAT_GT: return a > b;
    case PRIM_GE:
    case PRIM_FLOAT_GE: return a >= b;
    case PRIM_SUC: return a + 1;
    case PRIM_NOT: return a == 0;
    case PRIM_TO_FLOAT:
    case PRIM_STRLEN: return a;
    case PRIM_FLOOR: return floor(a);
    case PRIM_SQRT: return sqrt(a);
    case PRIM_TO_STRING: return (double)strlen(text_format("%.0f", a));
    case PRIM_IS_NAT:
    case PRIM_IS_BOOL:
    case PRIM_IS_UNIT:
    case PRIM_IS_FUN:
    case PRIM_IS_PAIR:
    case PRIM_IS_FLOAT:
    case PRIM_IS_STRING:
    case PRIM_IS_SUM:
    case PRIM_IS_LIST:
    case PRIM_IS_REF:
    case PRIM_IS_ARRAY: return kinds_have(kinds, PRIMS[prim].tested);
    }
    UNREACHABLE();
}

const Datum *datum_operate(Prim prim, uint32_t node, const Datum *a, const Datum *b) {
    Datum d = {.kinds = KIND_BIT(PRIMS[prim].result->kind),
               .origin = node,
               .number = compute(prim, a->number, b->number, a->kinds),
               .provenance = provenance(NULL, a->provenance, b->provenance)};
    d.beyond = MAX(a->beyond, b->beyond);
    if (PRIMS[prim].result == NAT)
        d.beyond = MAX(d.beyond, width_outgrown(d.number));
    record_overflow(d.provenance, d.beyond);
    return datum(d);
}

/* Numerals at our own limits may stand for those of 64 bits. */
const Datum *datum_constant(Constant c, uint32_t node) {
    enum { MARGIN = 1000 };
    if (c.type == FLOAT)
        return datum_plain(TYPE_FLOAT, node, c.literal.real);
    if (c.type == STRING)
        return datum_plain(TYPE_STRING, node, (double)c.literal.string->code_points);
    double number = (double)c.number;
    if (c.number >= NUMBER_MAX - MARGIN || c.number <= NUMBER_MIN + MARGIN)
        number *= 2;
    return datum((Datum){.kinds = KIND_BIT(c.type->kind),
                         .origin = node,
                         .number = number,
                         .beyond = width_outgrown(number)});
}
