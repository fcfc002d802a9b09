#include "trusted/kernel/conditions.h"

#include "base/arith.h"
#include "base/fail.h"
#include "base/heap.h"

uint32_t first_tail(const Term *m) {
    if (term_branches(m))
        return 1;
    bool has_body = m->kind == TERM_LET || m->kind == TERM_SPLIT || m->kind == TERM_REC;
    return has_body ? m->arity - 1 : m->arity;
}

const Term *unpadded(const Term *m) {
    if (m->kind != TERM_DN)
        return m;
    const Term *inner = m->parts[0];
    if (inner->kind == TERM_INL || inner->kind == TERM_INR)
        return m->type->parts[inner->kind == TERM_INR] == inner->parts[0]->type ? inner : m;
    return inner->kind == TERM_NIL ? inner : m;
}

const Term *cast_to(Direction direction, const Type *type, const Term *m) {
    if (m->type == type)
        return m;
    const Deriv *c = direction == UP ? deriv_between(m->type, type) : deriv_between(type, m->type);
    return term_cast(direction, c, m, m->span);
}

/* One that only wraps checks nothing yet. */
static bool downcast_may_fail(const Term *m) {
    return unpadded(m) == m && m->cast->checks[DOWN] && !FORMERS[m->cast->target->kind].wraps;
}

/* Of the outermost form, once its parts have values. */
static Effect own_effect(const Term *m) {
    switch (m->kind) {
    case TERM_INSTANCE:
    case TERM_LET_INSTANCE:
    case TERM_APP: return EFFECT_ANY;
    case TERM_HIDE:
    case TERM_REF:
    case TERM_READ:
    case TERM_WRITE:
    case TERM_ARRAY:
    case TERM_INDEX:
    case TERM_STORE:
    case TERM_LENGTH: return EFFECT_STORE;
    case TERM_ERR: return EFFECT_FAILS;
    case TERM_DN: return downcast_may_fail(m) ? EFFECT_FAILS : EFFECT_NONE;
    case TERM_PRIM: return PRIMS[m->prim].can_fail ? EFFECT_FAILS : EFFECT_NONE;
    case TERM_VAR:
    case TERM_CONST:
    case TERM_FUN:
    case TERM_PAIR:
    case TERM_SPLIT:
    case TERM_LET:
    case TERM_REC:
    case TERM_IF:
    case TERM_INL:
    case TERM_INR:
    case TERM_NIL:
    case TERM_CONS:
    case TERM_MATCH_SUM:
    case TERM_MATCH_LIST:
    case TERM_UP:
    case TERM_TYPE_FUN:
    case TERM_SEAL:
    case TERM_UNSEAL:
    case TERM_IS_SEALED:
    case TERM_PERTURB: return EFFECT_NONE;
    }
    UNREACHABLE();
}

Effect effect_of(const Term *m) {
    Effect most = own_effect(m);
    for (uint32_t i = 0; i < m->arity && !term_suspends(m) && most != EFFECT_ANY; i++) {
        Effect effect = effect_of(m->parts[i]);
        most = MAX(most, effect);
    }
    return most;
}

uint64_t occurrences(const Term *m, uint32_t index) {
    if (m->free <= index)
        return 0;
    uint64_t count = m->kind == TERM_VAR && m->index == index;
    for (uint32_t i = 0; i < m->arity; i++)
        count += occurrences(m->parts[i], index + term_binds(m, i));
    return count;
}

/* There is only one ℧, so it does not matter which of two terms fails first. */
static bool commute(Effect a, Effect b) {
    return a == EFFECT_NONE || b == EFFECT_NONE || (a == EFFECT_FAILS && b == EFFECT_FAILS);
}

/* What evaluating a term comes to first: the variable, something that may not be passed, or its
 * own end. */
typedef enum { MEETS_VARIABLE, MEETS_OBSTACLE, MEETS_END } Meeting;

static Meeting first_met(const Term *m, Effect effect) {
    if (m->kind == TERM_VAR && m->index == 0)
        return MEETS_VARIABLE;
    uint32_t i = 0;
    for (; i < first_tail(m) && !term_is_under_binder(m, i); i++) {
        Meeting met = first_met(m->parts[i], effect);
        if (met != MEETS_END)
            return met;
    }
    bool passable = commute(effect, own_effect(m));
    for (; passable && i < m->arity && !term_suspends(m); i++)
        passable = commute(effect, effect_of(m->parts[i]));
    return passable ? MEETS_END : MEETS_OBSTACLE;
}

bool needs_variable_first(const Term *m, Effect effect) {
    return first_met(m, effect) == MEETS_VARIABLE;
}

/* For each variable, innermost first, a type that its value is known to fit. The list may end
 * early, and a type may be NULL. */
typedef struct Known {
    const Type *type;
    const struct Known *outer;
} Known;

static const Known *knowing(const Type *type, const Known *outer) {
    return heap_copy(&(Known){type, outer}, sizeof(Known));
}

/* A type that `m` plainly fits. */
static const Type *known_type(const Term *m, const Known *known) {
    if (term_is_cast(m)) {
        const Type *inner = known_type(m->parts[0], known);
        return type_below(inner, m->type) ? inner : m->type;
    }
    if (m->kind != TERM_VAR)
        return m->type;
    for (uint32_t i = 0; known && i < m->index; i++)
        known = known->outer;
    return known && known->type ? known->type : m->type;
}

/* What is known inside one part. A variable that names a piece of a value fits that piece of the
 * value's type. */
static const Known *inside(const Term *m, uint32_t part, const Known *known) {
    const Term *narrowed = NULL;
    if (term_binds(m, part) > 0 && term_binds(m, 0) == 0)
        narrowed = term_with_part(m, 0, term_err(known_type(m->parts[0], known), m->span));
    for (uint32_t n = 0; n < term_binds(m, part); n++)
        known = knowing(narrowed ? term_bound_type(narrowed, part, n) : NULL, known);
    return known;
}

static bool fits(const Term *m, const Type *type, const Known *known) {
    if (m->kind == TERM_ERR || type_below(m->type, type))
        return true;
    type = type_meet(type, m->type);
    if (!type)
        return false;
    const Term *const *part = m->parts;
    if (term_is_cast(m))
        return fits(part[0], type, known);
    if (m->kind == TERM_VAR)
        return type_below(known_type(m, known), type);
    if (m->kind == TERM_FUN)
        return domain_of(type) == domain_of(m->type) &&
               fits(part[0], codomain_of(type), inside(m, 0, known));
    if (m->kind == TERM_APP)
        return fits(part[0], type_fun(part[1]->type, type), known);
    if (m->kind == TERM_PAIR)
        return fits(part[0], type->parts[0], known) && fits(part[1], type->parts[1], known);
    if (m->kind == TERM_CONS)
        return fits(part[0], element_of(type), known) && fits(part[1], type, known);
    if (m->kind == TERM_INL || m->kind == TERM_INR)
        return fits(part[0], type->parts[m->kind == TERM_INR], known);
    bool all = m->kind == TERM_NIL || first_tail(m) < m->arity;
    for (uint32_t i = first_tail(m); all && i < m->arity; i++)
        all = fits(part[i], type, inside(m, i, known));
    return all;
}

bool term_fits(const Term *m, const Type *type) {
    return fits(m, type, NULL);
}

/* A way into a function or a cell, and the type that all that goes in must fit. */
typedef struct {
    uint32_t earlier; /* for a function, how many arguments come before the one that is meant */
    const Type *type;
    const Type *whole; /* of the function or cell, with `type` in that place */
} Inlet;

/* Whether `m` gives variable x that argument, or else reads or writes x. */
static bool uses_inlet(const Term *m, uint32_t x, Inlet inlet) {
    if (!term_puts_in(m) && !term_takes_out(m) && m->kind != TERM_LENGTH)
        return false;
    const Term *head = m->parts[0];
    for (uint32_t i = 0; i < inlet.earlier; i++) {
        if (m->kind != TERM_APP || head->kind != TERM_APP)
            return false;
        head = head->parts[0];
    }
    return head->kind == TERM_VAR && head->index == x;
}

/* Whether x occurs only in such uses, so that it never escapes, and what they put in fits.
 * `in_use` says that `m` is the left end of one. It may escape in a wrapper that lets in no more.
 */
static bool only_given(const Term *m, uint32_t x, Inlet inlet, const Known *known, bool in_use) {
    if (m->free <= x)
        return true;
    if (m->kind == TERM_VAR)
        return m->index != x || in_use;
    if (m->kind == TERM_DN && m->parts[0]->kind == TERM_VAR && type_below(m->type, inlet.whole))
        return true;
    bool is_use = uses_inlet(m, x, inlet);
    bool all = !is_use || !term_puts_in(m) || fits(m->parts[m->arity - 1], inlet.type, known);
    const Known *within = known;
    for (uint32_t i = 0; all && i < m->arity; i++) {
        if (term_binds_types(m, i) > 0) /* the last part, where these types would mean others */
            return occurrences(m->parts[i], x + term_binds(m, i)) == 0;
        if (!term_keeps_scope(m, i))
            within = inside(m, i, known);
        all = only_given(m->parts[i], x + term_binds(m, i), inlet, within,
                         i == 0 && (is_use || in_use));
    }
    return all;
}

/* The same within the function that x names. By induction on calls, its own parameter fits. */
static bool only_gives_itself(const Term *function, uint32_t x, Inlet inlet) {
    const Term *body = function;
    for (uint32_t i = 0; i <= inlet.earlier; i++) {
        if (body->kind != TERM_FUN)
            return only_given(function, x, inlet, NULL, false);
        body = body->parts[0];
    }
    return only_given(body, x + inlet.earlier + 1, inlet, knowing(inlet.type, NULL), false);
}

/* The one parameter, or the contents of a new cell, in which `type` differs from the type of
 * `value`. Its type is NULL if they differ otherwise. */
static Inlet narrowed_inlet(const Term *value, const Type *type) {
    if (value->kind == TERM_REF || value->kind == TERM_ARRAY) {
        bool starts_so = term_fits(value->parts[value->arity - 1], element_of(type));
        return (Inlet){0, starts_so ? element_of(type) : NULL, type};
    }
    Inlet inlet = {0, NULL, type};
    for (const Type *own = value->type; own->kind == TYPE_FUN; own = codomain_of(own)) {
        if (codomain_of(own) == codomain_of(type)) {
            inlet.type = domain_of(type);
            break;
        }
        if (domain_of(own) != domain_of(type))
            break;
        type = codomain_of(type);
        inlet.earlier++;
    }
    return inlet;
}

bool binding_fits(const Term *m, uint32_t part, const Type *type) {
    bool recursive = m->kind == TERM_REC;
    uint32_t x = recursive ? m->arity - 2 - part : 0;
    /* By induction on calls, a recursive function may count on its own results. */
    const Known *known = recursive ? knowing(type, NULL) : NULL;
    for (uint32_t i = 0; i < x; i++)
        known = knowing(NULL, known);
    if (fits(m->parts[part], type, known))
        return true;
    Inlet inlet = narrowed_inlet(m->parts[part], type);
    bool all = inlet.type && (recursive || m->kind == TERM_LET);
    for (uint32_t i = recursive ? 0 : 1; all && i < m->arity; i++) {
        if (i == part)
            all = only_gives_itself(m->parts[i], x, inlet);
        else
            all = only_given(m->parts[i], x, inlet, NULL, false);
    }
    return all;
}
