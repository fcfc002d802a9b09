/* References and arrays. A cast on one does nothing until it is read or written, and a write shows
 * only in a later read, so the two are generated together. As in term.c, no call has two arguments
 * that draw.
 *
 * Every array has from one to three cells, so an index can be in bounds without a test. */
#include "fuzzer/generate/generator.h"

#include "fuzzer/generate/type.h"

bool can_read(const Generator *g, TypeKind kind) {
    return allows(g, kind == TYPE_REF ? EXPR_READ : EXPR_INDEX);
}

bool can_write(const Generator *g, TypeKind kind) {
    return can_read(g, kind) && allows(g, kind == TYPE_REF ? EXPR_WRITE : EXPR_STORE);
}

const Expr *read_cell(const Expr *holder, const Expr *index) {
    if (index)
        return expr_binary(EXPR_INDEX, holder, index);
    return expr_unary(EXPR_READ, holder);
}

const Expr *write_cell(const Expr *holder, const Expr *index, const Expr *value) {
    if (index)
        return expr_store(holder, index, value);
    return expr_binary(EXPR_WRITE, holder, value);
}

const Expr *first_index(TypeKind kind) {
    if (kind == TYPE_REF)
        return NULL;
    return expr_const(NAT, 0);
}

/* The first or the last of a variable's cells. Only our own machine is given one that may be out of
 * bounds, since another's need not check. */
static const Expr *some_index(const Generator *g, const Expr *holder, TypeKind kind) {
    if (kind == TYPE_REF || chance(g, 35))
        return first_index(kind);
    if (!g->grammar->first_order && chance(g, 3))
        return generate_number(g);
    if (!allows(g, EXPR_LENGTH) || !allows_prim(g, PRIM_SUB))
        return first_index(kind);
    return expr_prim(PRIM_SUB, expr_unary(EXPR_LENGTH, holder), expr_const(NAT, 1));
}

const Expr *new_cells(const Generator *g, TypeKind kind, const Expr *value) {
    if (kind == TYPE_REF)
        return expr_unary(EXPR_REF, value);
    static const int64_t LENGTHS[] = {1, 2, 3, 3};
    return expr_binary(EXPR_ARRAY, expr_const(NAT, RANDOM_ITEM(g->random, LENGTHS)), value);
}

/* A function that is written must reach no function in scope. One of those may read the cell, and
 * the two would then call each other without end. */
static const Expr *value_to_write(Generator *g, const Type *type, uint32_t size) {
    if (!kinds_have(type->kinds, TYPE_FUN))
        return generate(g, type, size);
    Generator apart = *g;
    apart.locals.items = NULL;
    apart.locals.count = apart.locals.capacity = 0;
    for (size_t i = 0; i < g->locals.count; i++) {
        Local local = g->locals.items[i];
        if (local.type && kinds_have(local.type->kinds, TYPE_FUN))
            local.type = NULL;
        VEC_PUSH(&apart.locals, local);
    }
    return generate(&apart, type, size);
}

static const Expr *some_write(Generator *g, const Expr *holder, const Type *type, uint32_t size) {
    const Expr *index = some_index(g, holder, type->kind);
    return write_cell(holder, index, value_to_write(g, element_of(type), size));
}

/* An array is often written at once, so that its cells differ. */
const Expr *generate_cells(Generator *g, const Type *type, uint32_t size) {
    const Expr *made = new_cells(g, type->kind, generate(g, element_of(type), size / 2));
    if (type->kind == TYPE_REF || !can_write(g, TYPE_ARRAY) || type->size > 4 || chance(g, 65))
        return made;
    Name a = declare(g, NULL);
    const Expr *filled = sequenced(g, some_write(g, expr_var(a), type, size / 2), expr_var(a));
    g->locals.count--;
    return bound(g, a, type, made, filled);
}

/* A variable for a reference or an array, and the type that it is written with. */
typedef struct {
    const Expr *variable;
    const Type *type;
} Alias;

static const Type *alias_type(const Generator *g, const Type *truth) {
    if (chance(g, 15))
        return DYN;
    if (chance(g, 50))
        return type_holding(truth->kind, loosen_type(g->random, element_of(truth), 75));
    return truth;
}

/* Other code may use it only at its true type, since it could write any value at a looser one. */
static Alias declare_alias(Generator *g, const Type *type, const Type *truth) {
    return (Alias){expr_var(declare(g, type == truth ? truth : NULL)), type};
}

/* Often they are made at the very type that they are bound with, so that the first cast they meet
 * is the one to their alias. */
static const Expr *cells_to_alias(Generator *g, const Type *type, const Type *truth,
                                  uint32_t size) {
    if (type == DYN || chance(g, 35))
        return generate(g, truth, size);
    const Expr *value = generate(g, element_of(truth), size);
    if (type != truth)
        value = expr_ascribe(value, element_of(type));
    return new_cells(g, truth->kind, value);
}

/* A `late` cast comes after the write, which it must not undo. */
static const Expr *read_as(Generator *g, Alias alias, const Expr *index, const Type *truth,
                           bool late) {
    if (late)
        return read_cell(round_trip(g, alias.variable, truth), index);
    const Expr *read = read_cell(alias.variable, index);
    if (alias.type == truth)
        return read;
    return expr_ascribe(read, element_of(truth));
}

/* let a : Ref A' = ref M in let b : Ref A'' = a in b := N; !a, or the other way round */
const Expr *generate_alias(Generator *g, const Type *type, uint32_t size) {
    TypeKind kind = either_allowed(g, TYPE_REF, TYPE_ARRAY);
    if (!can_write(g, kind))
        return NULL;
    const Type *truth = type_holding(kind, type);
    const Type *first = alias_type(g, truth);
    const Expr *made = cells_to_alias(g, first, truth, size / 3);
    Alias aliases[2];
    aliases[0] = declare_alias(g, first, truth);
    aliases[1] = declare_alias(g, alias_type(g, truth), truth);
    const Expr *again = aliases[0].variable;
    if (size > 0 && chance(g, 40))
        again = round_trip(g, again, truth);
    uint32_t reader = chance(g, 35);
    const Expr *index = some_index(g, aliases[reader].variable, kind);
    const Expr *value = value_to_write(g, type, size / 3);
    const Expr *read = read_as(g, aliases[reader], index, truth, chance(g, 35));
    const Expr *body = sequenced(g, write_cell(aliases[1 - reader].variable, index, value), read);
    if (size > 0 && chance(g, 30))
        body = sequenced(g, some_write(g, aliases[reader].variable, truth, size / 4), body);
    g->locals.count -= 2;
    body = bound(g, aliases[1].variable->name, aliases[1].type, again, body);
    return bound(g, aliases[0].variable->name, first, made, body);
}

static bool is_writable(const Generator *g, const Type *type) {
    return type && (type->kind == TYPE_REF || type->kind == TYPE_ARRAY) && can_write(g, type->kind);
}

/* It does not count as a use of the variable, which is still to be read. */
const Expr *generate_write(Generator *g, const Type *type, uint32_t size) {
    for (size_t i = 0; i < g->locals.count; i++) {
        Local local = VEC_BACK(&g->locals, i);
        if (!is_writable(g, local.type) || chance(g, 25))
            continue;
        const Expr *holder = local.name;
        if (chance(g, 30))
            holder = round_trip(g, holder, local.type);
        const Expr *write = some_write(g, holder, local.type, size / 2);
        if (type == UNIT)
            return write;
        return sequenced(g, write, generate(g, type, size / 2));
    }
    return generate_alias(g, type, size);
}

const Expr *use_cells(Generator *g, Use *use, const Expr *e, const Type *type, uint32_t size) {
    if (chance(g, 35))
        return use(g, read_cell(e, first_index(type->kind)), element_of(type), size);
    const Expr *holder = expr_var(declare(g, NULL));
    const Expr *read = read_cell(holder, some_index(g, holder, type->kind));
    const Expr *body = use(g, read, element_of(type), size / 2);
    if (can_write(g, type->kind) && chance(g, 65))
        body = sequenced(g, some_write(g, holder, type, size / 2), body);
    g->locals.count--;
    return bound(g, holder->name, type, e, body);
}
