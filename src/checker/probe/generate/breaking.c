/* A new error comes from one check that only the more precise program makes. A random argument
 * mostly fails several checks or none. So this changes the guide in just one place, and builds the
 * simplest value of the changed type. Casts on functions are lazy, so that value calls each
 * function that it is given, or the wrong place might never be reached. */
#include "checker/probe/generate/breaking.h"

#include "base/fail.h"
#include "checker/probe/context/seals.h"
#include "checker/probe/generate/builder.h"
#include "checker/surface/rename.h"
#include "trusted/core/type_subst.h"

static const Expr *exerciser(const Type *shape, size_t level);

static const Expr *after_calling(const Expr *e, const Type *shape, size_t level, const Expr *rest);

/* Calls each function in whichever side of a sum is there, or in the head of a list. */
static const Expr *matching(const Expr *e, const Type *shape, size_t level) {
    const Expr *unit = expr_const(UNIT, 0);
    Name x = name_for_level(level);
    const Expr *first = after_calling(expr_var(x), shape->parts[0], level + 1, unit);
    if (shape->kind == TYPE_LIST)
        return expr_match(EXPR_MATCH_LIST, binder_pair(x, name_of("_")), e, unit, first);
    const Expr *second = after_calling(expr_var(x), shape->parts[1], level + 1, unit);
    return expr_match(EXPR_MATCH_SUM, binder_pair(x, x), e, first, second);
}

/* Reads a reference, or the first cell of an array, and then writes it. */
static const Expr *touching(const Expr *e, const Type *shape, size_t level) {
    const Type *element = element_of(shape);
    const Expr *item = exerciser(element, level);
    if (shape->kind == TYPE_REF)
        return after_calling(expr_unary(EXPR_READ, e), element, level,
                             expr_binary(EXPR_WRITE, e, item));
    const Expr *zero = expr_const(NAT, 0);
    const Expr *both =
        after_calling(expr_binary(EXPR_INDEX, e, zero), element, level, expr_store(e, zero, item));
    return expr_if(expr_prim(PRIM_LT, zero, expr_unary(EXPR_LENGTH, e)), both, expr_const(UNIT, 0));
}

/* `rest`, after calling each function in `e` and touching each cell. */
static const Expr *after_calling(const Expr *e, const Type *shape, size_t level, const Expr *rest) {
    switch (shape->kind) {
    case TYPE_FUN: {
        const Expr *call = expr_binary(EXPR_APP, e, exerciser(domain_of(shape), level));
        return after_calling(call, codomain_of(shape), level, rest);
    }
    case TYPE_PAIR:
        if (!shape->higher_order)
            break;
        rest = after_calling(expr_unary(EXPR_SND, e), shape->parts[1], level, rest);
        return after_calling(expr_unary(EXPR_FST, e), shape->parts[0], level, rest);
    case TYPE_SUM:
    case TYPE_LIST:
        if (!shape->higher_order)
            break;
        return expr_sequence(matching(e, shape, level), rest);
    case TYPE_REF:
    case TYPE_ARRAY: return expr_sequence(touching(e, shape, level), rest);
    case TYPE_FLOAT:
    case TYPE_STRING:
    case TYPE_NAT:
    case TYPE_BOOL:
    case TYPE_UNIT:
    case TYPE_FORALL:
    case TYPE_VAR:
    case TYPE_SEAL:
    case TYPE_DYN: break;
    }
    if (e->kind != EXPR_APP && e->kind != EXPR_READ && e->kind != EXPR_INDEX)
        return rest;
    return expr_let(EXPR_LET, binder_new(name_of("_"), NULL), e, rest);
}

/* It has type `?`, so that the cell itself refuses no write. */
static const Expr *contents(const Type *shape, size_t level) {
    return expr_ascribe(exerciser(element_of(shape), level), DYN);
}

/* The simplest value of that shape that calls all it is given, under `level` binders. */
static const Expr *exerciser(const Type *shape, size_t level) {
    switch (shape->kind) {
    case TYPE_FUN: {
        Name x = name_for_level(level);
        const Expr *result = exerciser(codomain_of(shape), level + 1);
        return expr_fun(binder_new(x, NULL),
                        after_calling(expr_var(x), domain_of(shape), level + 1, result));
    }
    case TYPE_PAIR:
        return expr_binary(EXPR_PAIR, exerciser(shape->parts[0], level),
                           exerciser(shape->parts[1], level));
    case TYPE_SUM:
        if (shape->parts[0] == DYN)
            return expr_unary(EXPR_INR, exerciser(shape->parts[1], level));
        return expr_unary(EXPR_INL, exerciser(shape->parts[0], level));
    case TYPE_LIST: return expr_binary(EXPR_CONS, exerciser(element_of(shape), level), expr_nil());
    case TYPE_REF: return expr_unary(EXPR_REF, contents(shape, level));
    case TYPE_ARRAY: return expr_binary(EXPR_ARRAY, expr_const(NAT, 1), contents(shape, level));
    case TYPE_FORALL: {
        const Type *body = type_shift(type_subst(shape->parts[0], DYN), 1);
        return expr_type_fun(seal_name(0), exerciser(body, level));
    }
    case TYPE_VAR: return expr_at_type(EXPR_SEAL, shape, expr_const(NAT, 0));
    case TYPE_SEAL:
    case TYPE_FLOAT:
    case TYPE_STRING:
    case TYPE_NAT:
    case TYPE_BOOL:
    case TYPE_UNIT:
    case TYPE_DYN: return simplest_with_tag(shape->kind);
    }
    UNREACHABLE();
}

/* Counts `skip` down over the places where the argument supplies a value, and changes the last. */
static const Type *broken(const Type *type, const Type *guide, bool supplied, uint32_t *skip) {
    if (supplied && type == DYN && guide != DYN && (*skip)-- == 0)
        return guide == NAT ? BOOL : NAT;
    Flows flows = flows_of(guide->kind);
    const Type *shape = guide;
    for (uint32_t i = 0; i < flows.count; i++) {
        Flow flow = flows.items[i];
        const Type *part = broken(part_or_dyn(type, flow.part), guide->parts[flow.part],
                                  supplied != flow.inward, skip);
        if (part == guide->parts[flow.part])
            continue;
        if (guide->kind == TYPE_SUM) /* the other side becomes `?`, so that this one is taken */
            shape = type_ground(TYPE_SUM);
        shape = type_with_part(shape, flow.part, part);
    }
    return shape;
}

const Expr *breaking_argument(const Type *type, const Type *guide, uint32_t n) {
    if (guide->size > LARGEST_BUILT_TYPE)
        return NULL;
    const Type *shape = broken(type, guide, true, &n);
    if (shape == guide)
        return NULL;
    return exerciser(shape, 0);
}
