/* A program can only single out a value that it can name. So its constants are gathered, and then
 * their neighbours, which fall on either side of a comparison with them. */
#include "checker/probe/generate/mentions.h"

#include <math.h>

#include "base/set.h"
#include "checker/probe/context/seals.h"

enum {
    MOST_CONSTANTS = 200,
    MOST_STRINGS = 40,
    MOST_TYPES = 24,
    LARGEST_MENTIONED_TYPE = 15,
    CORE_KINDS = 1 << TYPE_NAT | 1 << TYPE_BOOL | 1 << TYPE_UNIT | 1 << TYPE_FUN | 1 << TYPE_PAIR |
                 1 << TYPE_DYN,
};

/* The keys under which `seen` holds each kind of mention. */
enum { SEEN_NUMBER, SEEN_TYPE, SEEN_FLOAT };

typedef struct {
    Mentions mentions;
    Set seen;
} Gatherer;

static void note_number(Gatherer *gatherer, int64_t n) {
    if (n >= NUMBER_MIN && n <= NUMBER_MAX && set_add(&gatherer->seen, SEEN_NUMBER, (uint64_t)n))
        VEC_PUSH(&gatherer->mentions.numbers, n);
}

static void note_type(Gatherer *gatherer, const Type *type) {
    type = type_from_program(type, gatherer->mentions.foreign);
    if (type->arity > 0 && type->size <= LARGEST_MENTIONED_TYPE &&
        gatherer->mentions.types.count < MOST_TYPES &&
        set_add(&gatherer->seen, SEEN_TYPE, (uintptr_t)type))
        VEC_PUSH(&gatherer->mentions.types, type);
}

static void note_float(Gatherer *gatherer, double x) {
    if (set_add(&gatherer->seen, SEEN_FLOAT, float_bits(x)))
        VEC_PUSH(&gatherer->mentions.floats, x);
}

static void note_string(Mentions *mentions, const String *string) {
    for (size_t i = 0; i < mentions->strings.count; i++)
        if (string_equal(mentions->strings.items[i], string))
            return;
    VEC_PUSH(&mentions->strings, string);
}

static void gather_beyond_core(Gatherer *gatherer, const Term *term) {
    Mentions *mentions = &gatherer->mentions;
    mentions->kinds |= term->type->kinds;
    if (term->kind == TERM_PRIM && PRIMS[term->prim].tested != TYPE_DYN)
        mentions->kinds |= (1U << SIMPLE_KIND_COUNT) - 1;
    if (term->kind == TERM_LET && term->binders && binder_is_unnamed(term->binders))
        mentions->beyond_core = true;
    if (term->kind != TERM_CONST)
        return;
    if (term->type == FLOAT && mentions->floats.count < MOST_CONSTANTS)
        note_float(gatherer, term->literal.real);
    if (term->type == STRING && mentions->strings.count < MOST_STRINGS)
        note_string(mentions, term->literal.string);
}

/* 0.1 is inexact, and adding 1 to 1e16 is lost. */
static void note_other_floats(Gatherer *gatherer) {
    static const double SPECIAL[] = {NAN, -0.0, -1, 0.5, INFINITY, -INFINITY, 0.1, 1e16, 1e308};
    size_t constants = gatherer->mentions.floats.count;
    for (size_t i = 0; i < COUNT_OF(SPECIAL); i++)
        note_float(gatherer, SPECIAL[i]);
    for (size_t i = 1; i < constants; i++) {
        const double *floats = gatherer->mentions.floats.items;
        note_float(gatherer, (floats[i - 1] + floats[i]) / 2);
        note_float(gatherer, gatherer->mentions.floats.items[i] + 0.25);
        note_float(gatherer, gatherer->mentions.floats.items[i] - 0.25);
    }
}

static void gather(Gatherer *gatherer, const Term *term) {
    gather_beyond_core(gatherer, term);
    if (term->kind == TERM_CONST && term->type == NAT &&
        gatherer->mentions.numbers.count < MOST_CONSTANTS)
        note_number(gatherer, term->number);
    if (term->kind == TERM_FUN)
        note_type(gatherer, domain_of(term->type));
    if (term->kind == TERM_DN)
        note_type(gatherer, term->type);
    for (uint32_t i = 0; i < term->arity; i++)
        gather(gatherer, term->parts[i]);
}

Mentions mentions_of(const Term *left, const Term *right) {
    Gatherer gatherer = {0};
    if (left->polymorphic || right->polymorphic) {
        gatherer.mentions.foreign = type_ground(TYPE_SEAL);
        gatherer.mentions.beyond_core = true;
    }
    note_number(&gatherer, 0);
    note_number(&gatherer, 1);
    note_float(&gatherer, 0);
    note_float(&gatherer, 1);
    note_string(&gatherer.mentions, string_new("", 0));
    gather(&gatherer, left);
    gather(&gatherer, right);
    for (size_t i = 1, constants = gatherer.mentions.numbers.count; i < constants; i++) {
        note_number(&gatherer, gatherer.mentions.numbers.items[i] + 1);
        note_number(&gatherer, gatherer.mentions.numbers.items[i] - 1);
    }
    note_number(&gatherer, -1);
    note_other_floats(&gatherer);
    note_string(&gatherer.mentions, string_new("a", 1));
    note_string(&gatherer.mentions, string_new("b", 1));
    note_string(&gatherer.mentions, string_new("é", strlen("é")));
    if (gatherer.mentions.kinds & ~(uint32_t)CORE_KINDS)
        gatherer.mentions.beyond_core = true;
    return gatherer.mentions;
}
