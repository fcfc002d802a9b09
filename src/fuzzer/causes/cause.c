/* A program and its loosening differ only at some nodes of their written types, so one of those is
 * to blame. Each suggests a cause, by what reaches it. A known cause is taken out by making the two
 * programs agree at its places, which removes no code, and so leaves any other fault in view. */
#include "fuzzer/causes/cause.h"

#include "base/arith.h"

bool fails_by_loosening(const LawTest *test) {
    return test->failure && test->rendered[0] && LAW_PROPERTIES[test->law].guarantee &&
           test->broken_law != LAW_CRASH;
}

Symptom symptom_of(const LawTest *test) {
    if (test->runs[1]->outcome == OUTCOME_REJECTED)
        return SYMPTOM_REJECTED;
    return test->runs[1]->outcome == OUTCOME_VALUE ? SYMPTOM_VALUE : SYMPTOM_ERROR;
}

static Difference difference_in(const LawTest *test) {
    return difference_of(test->question.left.parsed.expr, test->question.right.parsed.expr);
}

/* Values have no part in a rejection. */
static Causes conversions_at(const Place *place, Symptom symptom) {
    Causes causes = {0};
    for (TypeKind kind = 0; kind < (TypeKind)SIMPLE_KIND_COUNT; kind++)
        if (symptom != SYMPTOM_REJECTED && kinds_have(place->strangers, kind))
            VEC_PUSH(&causes, cause_of_conversion(kind, place->type->kind));
    return causes;
}

/* Widest first. */
static Causes overflows_at(const Place *place, Symptom symptom) {
    Causes causes = {0};
    for (int i = WIDTH_COUNT - 1; i >= 0; i--)
        if (symptom != SYMPTOM_REJECTED && place->beyond >= CAUSE_WIDTHS[i])
            VEC_PUSH(&causes, cause_of_overflow(CAUSE_WIDTHS[i]));
    return causes;
}

/* How a value with parts runs without its type is a matter of its representation, which does not
 * depend on where the type stood. */
static Causes loosenings_at(const Place *place, Symptom symptom) {
    Causes causes = {0};
    if (place->type->arity == 0 || symptom == SYMPTOM_REJECTED)
        VEC_PUSH(&causes, cause_of_loosening(place->type->kind, place->site, symptom));
    VEC_PUSH(&causes, cause_of_loosening(place->type->kind, SITE_ANY, symptom));
    return causes;
}

Causes suspected_causes(const Difference *difference, Symptom symptom) {
    static Causes (*const SORTS[])(const Place *, Symptom) = {conversions_at, overflows_at,
                                                              loosenings_at};
    Causes causes = {0};
    for (size_t sort = 0; sort < COUNT_OF(SORTS); sort++) {
        for (size_t i = 0; i < difference->loosened.count; i++) {
            Causes here = SORTS[sort](difference->loosened.items[i], symptom);
            if (here.count > 0 && causes_find(causes, here.items[0]) < 0)
                VEC_PUSH(&causes, here.items[0]);
        }
    }
    return causes;
}

static Causes crashes_of(const LawTest *test) {
    Causes causes = {0};
    for (int side = 0; side < 2; side++)
        if (test->runs[side] && test->runs[side]->outcome == OUTCOME_CRASH)
            VEC_PUSH(&causes, cause_of_crash(test->runs[side]->detail));
    return causes;
}

const char *cause_of(const LawTest *test) {
    Causes causes = crashes_of(test);
    if (fails_by_loosening(test)) {
        Difference difference = difference_in(test);
        causes = suspected_causes(&difference, symptom_of(test));
    }
    return causes.count > 0 ? causes.items[0] : NULL;
}

static const char *first_known(Causes causes, Causes known) {
    for (size_t i = 0; i < causes.count; i++)
        if (causes_find(known, causes.items[i]) >= 0)
            return causes.items[i];
    return NULL;
}

/* A place that is lied to is explained by nothing but its lie. */
static const char *known_at(const Place *place, Symptom symptom, Causes known) {
    Causes conversions = conversions_at(place, symptom);
    if (conversions.count > 0)
        return first_known(conversions, known);
    const char *overflow = first_known(overflows_at(place, symptom), known);
    return overflow ? overflow : first_known(loosenings_at(place, symptom), known);
}

static Places known_places(const Difference *difference, Symptom symptom, Causes known) {
    Places places = {0};
    for (size_t i = 0; i < difference->loosened.count; i++)
        if (known_at(difference->loosened.items[i], symptom, known))
            VEC_PUSH(&places, difference->loosened.items[i]);
    return places;
}

bool shows_known_cause(Sides sides, Symptom symptom, Causes known) {
    if (known.count == 0)
        return false;
    Difference difference = difference_of(sides.left, sides.right);
    return known_places(&difference, symptom, known).count > 0;
}

static Sides with_node(Sides sides, uint32_t n, const Expr *node) {
    return (Sides){expr_with_node(sides.left, n, node), expr_with_node(sides.right, n, node)};
}

static Sides with_small_numerals(Sides sides) {
    for (uint32_t n = 0; n < sides.left->size; n++) {
        const Expr *e = expr_node(sides.left, n);
        if (e->kind == EXPR_CONST && e->constant.type == NAT &&
            (e->constant.number > INT8_MAX || e->constant.number < INT8_MIN))
            sides = with_node(sides, n, expr_const(NAT, 2));
    }
    return sides;
}

static const Expr *plain_constant(const Type *type) {
    if (type == STRING)
        return expr_string("");
    if (type == FLOAT)
        return expr_float(0);
    return expr_const(type, 0);
}

/* Another fault may be at the very place of a known one. So this leaves the place loosened, and
 * changes the values that the known cause needs. A constant keeps the nodes' numbers. */
static Sides with_harmless_values(Sides sides, const Place *place, const char *cause,
                                  Symptom symptom) {
    if (causes_find(overflows_at(place, symptom), cause) >= 0)
        return with_small_numerals(sides);
    for (size_t i = 0; i < place->liars.count && place->type->arity == 0; i++) {
        const Expr *liar = expr_node(sides.left, place->liars.items[i]);
        if (liar->kind == EXPR_CONST &&
            text_equal(cause, cause_of_conversion(liar->constant.type->kind, place->type->kind)))
            sides = with_node(sides, place->liars.items[i], plain_constant(place->type));
    }
    return sides;
}

/* A crash leaves no result in which another fault could show. */
static Excuse excuse_for_crash(const LawTest *test, Causes known) {
    Causes crashes = crashes_of(test);
    for (size_t i = 0; i < crashes.count; i++)
        if (causes_find(known, crashes.items[i]) < 0)
            return (Excuse){0};
    return (Excuse){.cause = first_known(crashes, known)};
}

Excuse excuse_for(const LawTest *test, Causes known) {
    if (known.count == 0 || !fails_by_loosening(test))
        return excuse_for_crash(test, known);
    Symptom symptom = symptom_of(test);
    Difference d = difference_in(test);
    Places places = known_places(&d, symptom, known);
    if (places.count == 0)
        return (Excuse){0};
    Excuse excuse = {.cause = known_at(places.items[0], symptom, known)};
    VEC_PUSH(&excuse.cures, (Sides){d.left, right_with(&d, places)});
    VEC_PUSH(&excuse.cures, (Sides){left_without(&d, places), d.right});
    Sides harmless = {d.left, d.right};
    for (size_t i = 0; i < places.count; i++)
        harmless = with_harmless_values(harmless, places.items[i],
                                        known_at(places.items[i], symptom, known), symptom);
    if (harmless.left != d.left)
        VEC_PUSH(&excuse.cures, harmless);
    return excuse;
}
