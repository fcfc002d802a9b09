#include "checker/probe/generate/leaf.h"

#include <math.h>

enum {
    LONG_DEPTH = 4, /* with less depth left, lists and arrays are short, lest nested ones be huge */
    SHORT_LENGTHS = 4,
    USUAL_LENGTHS = 8,
    LONGEST_STRING = 300,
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
        return expr_float((double)mentioned_number(builder));
    if (chance(builder, 20))
        return expr_float(((double)choose(builder->chooser, 200) - 50) / 10);
    const Mentions *mentions = builder->mentions;
    return float_term(mentions->floats.items[pick(builder, depth, mentions->floats.count, 0)]);
}

/* The programs may compare a length with any number that they mention. */
uint32_t length_for(const ArgumentBuilder *builder, uint32_t depth, uint32_t longest) {
    if (depth < LONG_DEPTH)
        return pick(builder, depth, SHORT_LENGTHS, 0);
    if (chance(builder, 25)) {
        int64_t n = mentioned_number(builder);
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

static const String *mentioned_string(const ArgumentBuilder *builder, uint32_t depth) {
    return builder->mentions->strings
        .items[pick(builder, depth, builder->mentions->strings.count, 0)];
}

/* A mention, two of them joined, a number in decimal, or letters up to some length. */
const Expr *string_argument(const ArgumentBuilder *builder, uint32_t depth) {
    if (chance(builder, 20))
        return letters(length_for(builder, LONG_DEPTH, LONGEST_STRING));
    if (chance(builder, 8))
        return expr_string(text_format("%lld", (long long)mentioned_number(builder)));
    const String *first = mentioned_string(builder, depth);
    if (!chance(builder, 15))
        return string_of(first->bytes, first->length);
    const String *second = mentioned_string(builder, depth);
    char *joined = heap_alloc(first->length + second->length + 1);
    memcpy(joined, first->bytes, first->length);
    memcpy(joined + first->length, second->bytes, second->length);
    return string_of(joined, first->length + second->length);
}

const Expr *number_argument(const ArgumentBuilder *builder, uint32_t depth) {
    static const uint32_t RANGES[] = {10, 10, 30, 1000};
    Random *random = builder->chooser->random;
    if (random && random_percent(random, 20))
        return expr_const(NAT, random_below(random, RANDOM_ITEM(random, RANGES)));
    return expr_const(NAT, builder->mentions->numbers
                               .items[pick(builder, depth, builder->mentions->numbers.count, 0)]);
}

/* One step that goes wrong wastes the rest of a sequence, so there the guide is mostly followed. */
static uint32_t percent_guided(const ArgumentBuilder *builder, const Type *guide) {
    if (builder->script)
        return guide == DYN ? 60 : 90;
    return guide == DYN ? 20 : 75;
}

const Type *shape_for(const ArgumentBuilder *builder, const Type *guide, uint32_t depth) {
    static const TypeKind TAGS[] = {TYPE_NAT, TYPE_BOOL, TYPE_FUN, TYPE_PAIR, TYPE_UNIT};
    /* Programs that never mention one of these treat it like any other wrong tag. */
    static const TypeKind IF_MENTIONED[] = {TYPE_FLOAT, TYPE_STRING, TYPE_SUM,   TYPE_LIST,
                                            TYPE_REF,   TYPE_ARRAY,  TYPE_FORALL};
    const Type *shapes[TYPE_KIND_COUNT];
    uint32_t count = 0;
    if (guide != DYN)
        shapes[count++] = guide;
    for (size_t i = 0; i < COUNT_OF(TAGS); i++)
        if (TAGS[i] != guide->kind)
            shapes[count++] = type_ground(TAGS[i]);
    for (size_t i = 0; i < COUNT_OF(IF_MENTIONED); i++)
        if (IF_MENTIONED[i] != guide->kind && mentions_kind(builder->mentions, IF_MENTIONED[i]))
            shapes[count++] = type_ground(IF_MENTIONED[i]);
    if (builder->mentions->foreign && !kind_is_sealed(guide->kind))
        shapes[count++] = builder->mentions->foreign;
    size_t mentioned = builder->mentions->types.count;
    uint32_t choices = count;
    if (mentioned > 0)
        choices++;
    uint32_t n = pick(builder, depth, choices, percent_guided(builder, guide));
    if (n < count)
        return shapes[n];
    return builder->mentions->types.items[choose(builder->chooser, (uint32_t)mentioned)];
}
