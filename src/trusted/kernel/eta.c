#include "trusted/kernel/eta.h"

#include "trusted/core/subst.h"
#include "trusted/kernel/conditions.h"

bool is_projection(const Term *m, uint32_t component) {
    return m->kind == TERM_SPLIT && m->parts[1]->kind == TERM_VAR &&
           m->parts[1]->index == 1 - component;
}

const Term *components(const Term *pair) {
    return term_pair(term_project(0, pair, pair->span), term_project(1, pair, pair->span),
                     pair->span);
}

/* `inl x` or `inr x` at that type, for the innermost variable x. */
static const Term *side_of(const Type *sum, uint32_t side, Span span) {
    const Term *x = term_var(0, sum->parts[side], span);
    const Type *own = type_with_part(sum, 1 - side, DYN);
    return cast_to(DOWN, sum, term_new(side ? TERM_INR : TERM_INL, own, span, 1, &x));
}

/* M  ≈  match M with inl x => inl x | inr x => inr x */
static const Term *expanded_sum(const Term *m) {
    const Term *parts[] = {m, side_of(m->type, 0, m->span), side_of(m->type, 1, m->span)};
    return term_new(TERM_MATCH_SUM, m->type, m->span, 3, parts);
}

/* M  ≈  match M with [] => [] | x :: y => x :: y */
static const Term *expanded_list(const Term *m) {
    const Term *nil = term_new(TERM_NIL, type_ground(TYPE_LIST), m->span, 0, NULL);
    const Term *pieces[] = {term_var(1, element_of(m->type), m->span),
                            term_var(0, m->type, m->span)};
    const Term *parts[] = {m, cast_to(DOWN, m->type, nil),
                           term_new(TERM_CONS, m->type, m->span, 2, pieces)};
    return term_new(TERM_MATCH_LIST, m->type, m->span, 3, parts);
}

/* P  ≈  fun x . P x.  Any other term must run first:  M  ≈  let f = M in fun x . f x */
static const Term *expanded_function(const Term *m) {
    if (!term_is_pure(m))
        return term_let(TERM_LET, NULL, m, expanded_function(term_var(0, m->type, m->span)),
                        m->span);
    const Term *x = term_var(0, domain_of(m->type), m->span);
    return term_fun(NULL, x->type, term_app(term_shift(m, 1), x, m->span), m->span);
}

/* M  ≈  (fst M, snd M) if M may run twice, and otherwise  M  ≈  let (x, y) = M in (x, y) */
static const Term *expanded_pair(const Term *m) {
    if (term_repeats(m))
        return components(m);
    const Term *x = term_var(1, m->type->parts[0], m->span);
    const Term *y = term_var(0, m->type->parts[1], m->span);
    return term_let(TERM_SPLIT, NULL, m, term_pair(x, y, m->span), m->span);
}

/* Those four, and  P  ≈  () */
static const Term *expanded(const Term *m) {
    if (m->type->kind == TYPE_FUN)
        return expanded_function(m);
    if (m->type->kind == TYPE_PAIR)
        return expanded_pair(m);
    if (m->type->kind == TYPE_SUM)
        return expanded_sum(m);
    if (m->type->kind == TYPE_LIST)
        return expanded_list(m);
    return m->type == UNIT && term_is_pure(m) ? term_new(TERM_CONST, UNIT, m->span, 0, NULL) : NULL;
}

/* A cast out of `?` is expanded just after its check of the tag, so that the rest of it can go to
 * the parts. */
const Term *eta_expand(const Term *m) {
    if (m->kind != TERM_DN || m->parts[0]->type != DYN)
        return expanded(m);
    const Term *tagged = expanded(cast_to(DOWN, type_ground_of(m->type), m->parts[0]));
    return tagged ? cast_to(DOWN, m->type, tagged) : NULL;
}

static bool is_truth(const Term *m, bool truth) {
    return m->kind == TERM_CONST && m->type == BOOL && m->number == truth;
}

/* Whether `m` is that constructor over the innermost variables, in the order they were bound. */
static bool rebuilds(const Term *m, TermKind constructor) {
    m = unpadded(m);
    bool all = m->kind == constructor;
    for (uint32_t i = 0; all && i < m->arity; i++)
        all = m->parts[i]->kind == TERM_VAR && m->parts[i]->index == m->arity - 1 - i;
    return all;
}

/* Whether `m` takes a value apart only to build it again, as `if M then true else false` does. */
static bool only_rebuilds(const Term *m) {
    const Term *const *part = m->parts;
    if (m->kind == TERM_IF)
        return is_truth(part[1], true) && is_truth(part[2], false);
    if (m->kind == TERM_MATCH_SUM)
        return rebuilds(part[1], TERM_INL) && rebuilds(part[2], TERM_INR);
    if (m->kind == TERM_MATCH_LIST)
        return rebuilds(part[1], TERM_NIL) && rebuilds(part[2], TERM_CONS);
    return m->kind == TERM_SPLIT && rebuilds(part[1], TERM_PAIR);
}

/* From right to left. */
const Term *eta_reduce(const Term *m) {
    if (only_rebuilds(m))
        return m->parts[0];
    if (m->kind == TERM_FUN && m->parts[0]->kind == TERM_APP) {
        const Term *function = term_unshift(m->parts[0]->parts[0], 1);
        return function && term_equal(expanded_function(function), m) ? function : NULL;
    }
    if (m->kind != TERM_PAIR || !is_projection(m->parts[0], 0))
        return NULL;
    const Term *pair = m->parts[0]->parts[0];
    return term_repeats(pair) && term_equal(components(pair), m) ? pair : NULL;
}
