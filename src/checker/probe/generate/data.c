#include "checker/probe/generate/data.h"

#include <math.h>

#include "checker/probe/context/loop.h"
#include "checker/probe/generate/script.h"

enum {
    LONG_DEPTH = 4, /* with less depth left, lists and arrays are short, lest nested ones be huge */
    SHORT_LENGTHS = 4,
    USUAL_LENGTHS = 8,
    LONGEST_VARIED = 16, /* in a longer list or array, most elements are alike */
    LONGEST_STRING = 300,
    LONGEST_LIST = 300,
    LONGEST_ARRAY = 5000,
    SPARSE_WRITES = 3,
};

/* No literal is infinite or NaN, so those are written as divisions by zero. */
static const Expr *float_term(double x) {
    if (isnan(x))
        return expr_prim(PRIM_FLOAT_DIV, expr_float(0), expr_float(0));
    if (isinf(x))
        return expr_prim(PRIM_FLOAT_DIV, expr_float(x > 0 ? 1 : -1), expr_float(0));
    return expr_float(x);
}

const Expr *float_argument(const ArgumentBuilder *builder, uint32_t depth) {
    if (chance(builder, 10))
        return expr_float((double)hinted_number(builder));
    if (chance(builder, 20))
        return expr_float(((double)choose(builder->chooser, 200) - 50) / 10);
    const Hints *hints = builder->hints;
    return float_term(hints->floats.items[pick(builder, depth, hints->floats.count, 0)]);
}

/* The programs may compare a length with any number that they mention. */
static uint32_t length_for(const ArgumentBuilder *builder, uint32_t depth, uint32_t longest) {
    if (depth < LONG_DEPTH)
        return pick(builder, depth, SHORT_LENGTHS, 0);
    if (chance(builder, 25)) {
        int64_t n = hinted_number(builder);
        if (n >= 0 && n <= longest)
            return (uint32_t)n;
    }
    return choose(builder->chooser, USUAL_LENGTHS);
}

static const Expr *string_of(const char *bytes, size_t length) {
    return expr_literal(STRING, (Literal){.string = string_new(bytes, length)});
}

static const Expr *letters(uint32_t length) {
    char *bytes = heap_alloc(length + 1);
    for (uint32_t i = 0; i < length; i++)
        bytes[i] = (char)('a' + i % ('z' - 'a' + 1));
    return string_of(bytes, length);
}

static const String *hinted_string(const ArgumentBuilder *builder, uint32_t depth) {
    return builder->hints->strings.items[pick(builder, depth, builder->hints->strings.count, 0)];
}

/* A hint, two of them joined, a number in decimal, or letters up to some length. */
const Expr *string_argument(const ArgumentBuilder *builder, uint32_t depth) {
    if (chance(builder, 20))
        return letters(length_for(builder, LONG_DEPTH, LONGEST_STRING));
    if (chance(builder, 8))
        return expr_string(text_format("%lld", (long long)hinted_number(builder)));
    const String *first = hinted_string(builder, depth);
    if (!chance(builder, 15))
        return string_of(first->bytes, first->length);
    const String *second = hinted_string(builder, depth);
    char *joined = heap_alloc(first->length + second->length + 1);
    memcpy(joined, first->bytes, first->length);
    memcpy(joined + first->length, second->bytes, second->length);
    return string_of(joined, first->length + second->length);
}

const Expr *sum_argument(ArgumentBuilder *builder, const Type *type, const Type *shape,
                         uint32_t depth) {
    uint32_t side = choose(builder->chooser, 2);
    const Expr *inside = term_for(builder, part_or_dyn(type, side), shape->parts[side], depth);
    return expr_unary(side == 0 ? EXPR_INL : EXPR_INR, inside);
}

/* It is ascribed, or its own type would become that of the whole list or cell. A semantics that
 * compares types may tell the difference, so for those it may also keep its own. */
static const Expr *element(ArgumentBuilder *builder, const Type *type, const Type *shape,
                           uint32_t depth) {
    const Type *wanted = part_or_dyn(type, 0);
    const Expr *e = term_for(builder, wanted, element_of(shape), depth);
    if (wanted->arity == 0 && wanted != DYN)
        return e;
    if (builder->annotates && pick(builder, depth, 2, 40))
        return e;
    return expr_ascribe(e, wanted);
}

static uint32_t depth_of_elements(const Type *shape, uint32_t depth) {
    if (depth < 2)
        return 0;
    return element_of(shape)->arity > 0 || element_of(shape) == DYN ? depth - 2 : depth;
}

const Expr *list_argument(ArgumentBuilder *builder, const Type *type, const Type *shape,
                          uint32_t depth) {
    uint32_t length = length_for(builder, depth, LONGEST_LIST);
    depth = depth_of_elements(shape, depth);
    if (length > LONGEST_VARIED) {
        Loop loop = {element(builder, type, shape, depth), length};
        return loop_list(loop, type_holding(TYPE_LIST, part_or_dyn(type, 0)));
    }
    const Expr *list = expr_nil();
    for (; length > 0; length--)
        list = expr_binary(EXPR_CONS, element(builder, type, shape, depth), list);
    return list;
}

/* A sequence names the cells that it makes, to pass them again and to look at them later. So a
 * callback may return the same cell each time. That is made before the callback, by a builder that
 * has none of its parameters. NULL if the cell is to be made in place. */
static ArgumentBuilder *naming_builder(ArgumentBuilder *builder) {
    if (!builder->script || (builder->parameters.count > 0 && chance(builder, 50)))
        return NULL;
    ArgumentBuilder *outer = heap_copy(builder, sizeof *builder);
    memset(&outer->parameters, 0, sizeof outer->parameters);
    return outer;
}

const Expr *ref_argument(ArgumentBuilder *builder, const Type *type, const Type *shape,
                         uint32_t depth) {
    ArgumentBuilder *outer = naming_builder(builder);
    const Expr *cell = expr_unary(EXPR_REF, element(outer ? outer : builder, type, shape, depth));
    return outer ? script_share(outer->script, cell, type, shape) : cell;
}

/* Where the n-th write to a new array goes: to each element of a short one after the first. */
static int64_t index_to_write(const ArgumentBuilder *builder, uint32_t n, uint32_t length) {
    if (length <= LONGEST_VARIED)
        return n + 1;
    int64_t hinted = hinted_number(builder);
    return hinted >= 0 && hinted < length ? hinted : length - 1;
}

/* It is made with its first element, and the others are then written or left alike. The simplest
 * has one element, since little can be done with none. */
const Expr *array_argument(ArgumentBuilder *builder, const Type *type, const Type *shape,
                           uint32_t depth) {
    Script local = {.prefix = "items"};
    Script *script = &local;
    ArgumentBuilder *outer = naming_builder(builder);
    if (outer) {
        builder = outer;
        script = outer->script;
    }
    uint32_t length = length_for(builder, depth, LONGEST_ARRAY);
    if (length < 2)
        length = 1 - length;
    depth = depth_of_elements(shape, depth);
    const Expr *first = element(builder, type, shape, depth);
    const Expr *made = expr_binary(EXPR_ARRAY, expr_const(NAT, length), first);
    uint32_t writes = 0;
    if (length > 1 && pick(builder, depth, 5, 0))
        writes = length <= LONGEST_VARIED ? length - 1 : SPARSE_WRITES;
    if (writes == 0 && !outer)
        return made;
    const Expr *array = script_share(script, made, type, shape);
    for (uint32_t n = 0; n < writes; n++) {
        const Expr *index = expr_const(NAT, index_to_write(builder, n, length));
        const Expr *item = term_for(builder, part_or_dyn(type, 0), element_of(shape), depth);
        script_do(script, expr_store(array, index, item));
    }
    return sequence_of(local.bindings, array);
}
