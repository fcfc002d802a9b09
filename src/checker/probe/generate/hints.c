#include "checker/probe/generate/hints.h"

#include <math.h>

#include "base/set.h"

enum {
    MOST_CONSTANTS = 200,
    MOST_STRINGS = 40,
    MOST_TYPES = 24,
    LARGEST_HINTED_TYPE = 15,
    CORE_KINDS = 1 << TYPE_NAT | 1 << TYPE_BOOL | 1 << TYPE_UNIT | 1 << TYPE_FUN | 1 << TYPE_PAIR |
                 1 << TYPE_DYN,
};

/* The keys under which `seen` holds each kind of hint. */
enum { SEEN_NUMBER, SEEN_TYPE, SEEN_FLOAT };

typedef struct {
    Hints hints;
    Set seen;
} Gatherer;

static void hint_number(Gatherer *gatherer, int64_t n) {
    if (n >= NUMBER_MIN && n <= NUMBER_MAX && set_add(&gatherer->seen, SEEN_NUMBER, (uint64_t)n))
        VEC_PUSH(&gatherer->hints.numbers, n);
}

static void hint_type(Gatherer *gatherer, const Type *type) {
    if (type->arity > 0 && type->size <= LARGEST_HINTED_TYPE &&
        gatherer->hints.types.count < MOST_TYPES &&
        set_add(&gatherer->seen, SEEN_TYPE, (uintptr_t)type))
        VEC_PUSH(&gatherer->hints.types, type);
}

static void hint_float(Gatherer *gatherer, double x) {
    if (set_add(&gatherer->seen, SEEN_FLOAT, float_bits(x)))
        VEC_PUSH(&gatherer->hints.floats, x);
}

static void hint_string(Hints *hints, const String *string) {
    for (size_t i = 0; i < hints->strings.count; i++)
        if (string_equal(hints->strings.items[i], string))
            return;
    VEC_PUSH(&hints->strings, string);
}

static void gather_beyond_core(Gatherer *gatherer, const Term *term) {
    Hints *hints = &gatherer->hints;
    hints->kinds |= term->type->kinds;
    if (term->kind == TERM_PRIM && PRIMS[term->prim].tested != TYPE_DYN)
        hints->kinds = (1U << TYPE_KIND_COUNT) - 1;
    if (term->kind == TERM_LET && term->binders && binder_is_unnamed(term->binders))
        hints->beyond_core = true;
    if (term->kind != TERM_CONST)
        return;
    if (term->type == FLOAT && hints->floats.count < MOST_CONSTANTS)
        hint_float(gatherer, term->literal.real);
    if (term->type == STRING && hints->strings.count < MOST_STRINGS)
        hint_string(hints, term->literal.string);
}

/* 0.1 is inexact, and adding 1 to 1e16 is lost. */
static void hint_other_floats(Gatherer *gatherer) {
    static const double SPECIAL[] = {NAN, -0.0, -1, 0.5, INFINITY, -INFINITY, 0.1, 1e16, 1e308};
    size_t constants = gatherer->hints.floats.count;
    for (size_t i = 0; i < COUNT_OF(SPECIAL); i++)
        hint_float(gatherer, SPECIAL[i]);
    for (size_t i = 1; i < constants; i++) {
        const double *floats = gatherer->hints.floats.items;
        hint_float(gatherer, (floats[i - 1] + floats[i]) / 2);
        hint_float(gatherer, gatherer->hints.floats.items[i] + 0.25);
        hint_float(gatherer, gatherer->hints.floats.items[i] - 0.25);
    }
}

static void gather(Gatherer *gatherer, const Term *term) {
    gather_beyond_core(gatherer, term);
    if (term->kind == TERM_CONST && term->type == NAT &&
        gatherer->hints.numbers.count < MOST_CONSTANTS)
        hint_number(gatherer, term->number);
    if (term->kind == TERM_FUN)
        hint_type(gatherer, domain_of(term->type));
    if (term->kind == TERM_DN)
        hint_type(gatherer, term->type);
    for (uint32_t i = 0; i < term->arity; i++)
        gather(gatherer, term->parts[i]);
}

Hints hints_of(const Term *left, const Term *right) {
    Gatherer gatherer = {0};
    hint_number(&gatherer, 0);
    hint_number(&gatherer, 1);
    hint_float(&gatherer, 0);
    hint_float(&gatherer, 1);
    hint_string(&gatherer.hints, string_new("", 0));
    gather(&gatherer, left);
    gather(&gatherer, right);
    for (size_t i = 1, constants = gatherer.hints.numbers.count; i < constants; i++) {
        hint_number(&gatherer, gatherer.hints.numbers.items[i] + 1);
        hint_number(&gatherer, gatherer.hints.numbers.items[i] - 1);
    }
    hint_number(&gatherer, -1);
    hint_other_floats(&gatherer);
    hint_string(&gatherer.hints, string_new("a", 1));
    hint_string(&gatherer.hints, string_new("b", 1));
    hint_string(&gatherer.hints, string_new("é", strlen("é")));
    if (gatherer.hints.kinds & ~(uint32_t)CORE_KINDS)
        gatherer.hints.beyond_core = true;
    return gatherer.hints;
}
