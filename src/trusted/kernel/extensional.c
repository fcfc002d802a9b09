/* P is a pure term, and `cast` is `up` or `dn`, with `cast'` the other. trusted/kernel/conditions.h
 * has the side conditions. */
#include "trusted/kernel/extensional.h"

#include "base/fail.h"
#include "base/heap.h"
#include "trusted/core/subst.h"
#include "trusted/kernel/conditions.h"
#include "trusted/kernel/eta.h"

#define X(constant, name) [constant] = (name),
const char *const EXTENSIONAL_LAW_NAMES[] = {EXTENSIONAL_LAWS(X)};
#undef X

/* The form of `m`, at another type and over other parts. */
static const Term *reformed(const Term *m, const Type *type, const Term *const *parts) {
    Term *copy = term_new(m->kind, type, m->span, m->arity, parts);
    copy->number = m->number; /* the widest payload */
    return copy;
}

static const Term **parts_of(const Term *m) {
    return heap_copy(m->parts, m->arity * sizeof(Term *));
}

/* body[up x/x], where the variable x now has a more precise type. */
static const Term *narrowed(const Term *body, uint32_t x, const Type *old, const Type *type) {
    if (old == type)
        return body;
    return term_replace(body, term_var(x, old, body->span),
                        cast_to(UP, old, term_var(x, type, body->span)));
}

/* let x = value in body, with the name of the n-th binder of `named`. */
static const Term *let_like(const Term *named, uint32_t n, const Term *value, const Term *body) {
    return term_let(TERM_LET, named->binders ? named->binders + n : NULL, value, body, named->span);
}

/* let x = M in let y = M' in N, for (M, M') or M :: M', and N the last part of `m`. */
static const Term *let_both(const Term *m, const Term *both) {
    const Term *inner = let_like(m, 1, term_shift(both->parts[1], 1), m->parts[m->arity - 1]);
    return let_like(m, 0, both->parts[0], inner);
}

/* body[value/x], unless that is too large. */
static const Term *substituted(const Term *body, const Term *value) {
    return occurrences(body, 0) * value->size > LARGEST_REWRITTEN ? NULL : term_subst(body, value);
}

/* let x = M in N  ≈  N[M/x], if M is pure, or if N needs x first. Then x must occur only once,
 * unless M can do no more than fail: what has passed once passes again. */
static const Term *beta_let(const Term *value, const Term *body) {
    Effect effect = effect_of(value);
    bool same_runs = effect <= EFFECT_FAILS || occurrences(body, 0) == 1;
    if (effect == EFFECT_NONE || (same_runs && needs_variable_first(body, effect)))
        return substituted(body, value);
    return NULL;
}

/* A `let rec` that is not recursive is a `let`. One that is pure and unused is its body. */
static const Term *beta_rec(const Term *m) {
    uint32_t bindings = m->arity - 1;
    if (bindings == 1 && occurrences(m->parts[0], 0) == 0)
        return let_like(m, 0, term_unshift(m->parts[0], 1), m->parts[1]);
    for (uint32_t i = 0; i < bindings; i++)
        if (!term_is_pure(m->parts[i]))
            return NULL;
    return term_unshift(m->parts[bindings], bindings);
}

/* A form that takes apart what a constructor has just built is a `let` of the pieces, as in
 * (fun x . N) M  ≈  let x = M in N. */
static const Term *beta(const Term *m) {
    if (m->arity < 2)
        return NULL;
    const Term *built = unpadded(m->parts[0]);
    if (m->kind == TERM_LET)
        return beta_let(m->parts[0], m->parts[1]);
    if (m->kind == TERM_REC)
        return beta_rec(m);
    if (m->kind == TERM_APP && built->kind == TERM_FUN)
        return let_like(built, 0, m->parts[1], built->parts[0]);
    if ((m->kind == TERM_SPLIT && built->kind == TERM_PAIR) ||
        (m->kind == TERM_MATCH_LIST && built->kind == TERM_CONS))
        return let_both(m, built);
    if (m->kind == TERM_MATCH_LIST && built->kind == TERM_NIL)
        return m->parts[1];
    if (m->kind == TERM_MATCH_SUM && (built->kind == TERM_INL || built->kind == TERM_INR)) {
        uint32_t side = built->kind == TERM_INR;
        return let_like(m, side, built->parts[0], m->parts[1 + side]);
    }
    if (m->kind == TERM_IF && built->kind == TERM_CONST)
        return m->parts[built->number ? 1 : 2];
    return NULL;
}

/* E[let x = M in N]  ≈  let x = M in E[N], where E is one form that always evaluates its hole, and
 * only pure terms before it */
static const Term *let_out(const Term *m) {
    uint32_t hole = 0;
    while (hole < first_tail(m) && m->parts[hole]->kind != TERM_LET)
        hole++;
    if (hole == first_tail(m) || term_is_under_binder(m, hole))
        return NULL;
    for (uint32_t i = 0; i < hole; i++)
        if (!term_is_pure(m->parts[i]))
            return NULL;
    const Term *let = m->parts[hole];
    return let_like(let, 0, let->parts[0], term_with_part(term_shift(m, 1), hole, let->parts[1]));
}

/* let (x, y) = M in N  ≈  let x = fst M in let y = snd M in N, if M can do no more than fail */
static const Term *projections(const Term *m) {
    if (m->kind != TERM_SPLIT || is_projection(m, 0) || is_projection(m, 1) ||
        !term_repeats(m->parts[0]))
        return NULL;
    return let_both(m, components(m->parts[0]));
}

static bool is_round_trip(const Term *m) {
    return m->kind == TERM_DN && m->parts[0]->kind == TERM_UP;
}

/* dn[c] up[c] M  ≈  M. So a cast from A to B need go no higher than A ⊔ B. */
static const Term *retract(const Term *m) {
    if (!is_round_trip(m))
        return NULL;
    const Term *inner = m->parts[0]->parts[0];
    const Type *join = type_join(inner->type, m->type);
    if (join == m->parts[0]->type)
        return NULL;
    return cast_to(DOWN, m->type, cast_to(UP, join, inner));
}

/* cast[r(A)] M  ≈  M,  up[d] up[c] M  ≈  up[c ; d] M,  and  dn[c] dn[d] M  ≈  dn[c ; d] M */
static const Term *compose(const Term *m) {
    if (!term_is_cast(m))
        return NULL;
    const Term *inner = m->parts[0];
    if (inner->type == m->type)
        return inner;
    return inner->kind == m->kind ? cast_to(term_direction(m), m->type, inner->parts[0]) : NULL;
}

/* cast[c -> d] (fun x . N)  ≈  fun x' . cast[d] (let x = cast'[c] x' in N) */
static const Term *cast_function(Direction direction, const Type *type, const Term *fun) {
    const Type *old = domain_of(fun->type);
    const Term *body;
    if (direction == DOWN || old == domain_of(type))
        body = narrowed(fun->parts[0], 0, old, domain_of(type));
    else
        body = let_like(fun, 0, cast_to(DOWN, old, term_var(0, domain_of(type), fun->span)),
                        term_shift(fun, 1)->parts[0]);
    body = cast_to(direction, codomain_of(type), body);
    return reformed(fun, type, &body);
}

/* cast[c * d] (M, N)  ≈  (cast[c] M, cast[d] N), and likewise for M :: N. The cast of M now comes
 * before N, so it must not fail where N would diverge. */
static const Term *cast_both(Direction direction, const Type *type, const Term *m) {
    if (direction == DOWN && !term_halts(m->parts[1]) && !term_fits(m->parts[0], type->parts[0]))
        return NULL;
    const Type *second = m->kind == TERM_PAIR ? type->parts[1] : type;
    return reformed(m, type,
                    (const Term *[]){cast_to(direction, type->parts[0], m->parts[0]),
                                     cast_to(direction, second, m->parts[1])});
}

/* cast[c + d] (inl M)  ≈  inl (cast[c] M), and likewise for `inr` */
static const Term *cast_side(Direction direction, const Type *type, const Term *m) {
    uint32_t side = m->kind == TERM_INR;
    const Term *part = cast_to(direction, type->parts[side], m->parts[0]);
    return cast_to(DOWN, type, reformed(m, type_with_part(type, 1 - side, DYN), &part));
}

/* dn[Ref c] (ref M)  ≈  ref (dn[c] M), if M fits; and likewise for `array`. Nothing but the
 * wrapper can reach the cell. */
static const Term *cast_new_cell(const Type *type, const Term *m) {
    const Term **parts = parts_of(m);
    const Term **contents = &parts[m->arity - 1];
    if (!term_fits(*contents, element_of(type)))
        return NULL;
    *contents = cast_to(DOWN, element_of(type), *contents);
    return reformed(m, type, parts);
}

/* `type` has the former that `built` builds. */
static const Term *cast_built(Direction direction, const Type *type, const Term *built) {
    if (built->kind == TERM_FUN)
        return cast_function(direction, type, built);
    if (built->kind == TERM_PAIR || built->kind == TERM_CONS)
        return cast_both(direction, type, built);
    if (built->kind == TERM_INL || built->kind == TERM_INR)
        return cast_side(direction, type, built);
    if ((built->kind == TERM_REF || built->kind == TERM_ARRAY) && direction == DOWN)
        return cast_new_cell(type, built);
    return built->kind == TERM_NIL ? cast_to(DOWN, type, built) : NULL;
}

/* A cast of what a constructor builds is a cast of each part. A cast to `?` keeps its injection. */
static const Term *cast_parts(const Term *m) {
    if (!term_is_cast(m) || unpadded(m) != m)
        return NULL;
    const Term *inner = m->parts[0];
    const Type *type = m->type == DYN ? type_ground_of(inner->type) : m->type;
    if (type == inner->type)
        return NULL;
    const Term *built = m->kind == TERM_UP ? unpadded(inner) : inner;
    const Term *result = cast_built(term_direction(m), type, built);
    return result ? cast_to(UP, m->type, result) : NULL;
}

/* cast (if M then N else N')  ≈  if M then cast N else cast N', and so for any arms or body */
static const Term *cast_tails(const Term *m) {
    if (!term_is_cast(m) || first_tail(m->parts[0]) == m->parts[0]->arity)
        return NULL;
    const Term *inner = m->parts[0];
    const Term **parts = parts_of(inner);
    for (uint32_t i = first_tail(inner); i < inner->arity; i++)
        parts[i] = cast_to(term_direction(m), m->type, parts[i]);
    return reformed(inner, m->type, parts);
}

/* (cast[c -> d] M) N  ≈  cast[d] (M (cast'[c] N)),  !(cast[Ref c] M)  ≈  cast[c] !M,
 * cast[Ref c] M := N  ≈  M := cast'[c] N,  and likewise for arrays */
static const Term *wrapper(const Term *m) {
    bool puts_in = term_puts_in(m);
    bool takes_out = term_takes_out(m);
    if ((!puts_in && !takes_out && m->kind != TERM_LENGTH) || !term_is_cast(m->parts[0]) ||
        m->parts[0]->parts[0]->type == DYN)
        return NULL;
    Direction direction = term_direction(m->parts[0]);
    const Term **parts = parts_of(m);
    parts[0] = parts[0]->parts[0];
    const Type *wrapped = parts[0]->type;
    if (puts_in)
        parts[m->arity - 1] = cast_to(opposite(direction), wrapped->parts[0], parts[m->arity - 1]);
    const Type *result = takes_out ? wrapped->parts[wrapped->arity - 1] : m->type;
    return cast_to(direction, m->type, reformed(m, result, parts));
}

/* let x = up[c] M in N  ≈  let x = M in N[up[c] x/x], and so for `let rec` and the variables of a
 * pattern. More generally M may be dn[c] M', wherever up[c] dn[c] M' would do for M'. */
static const Term *upcast_out(const Term *m, uint32_t binding, const Type *type) {
    if (binding >= first_tail(m) || first_tail(m) == m->arity || !type)
        return NULL;
    const Term *value = m->parts[binding];
    if (type == value->type || !type_below(type, value->type) || !binding_fits(m, binding, type))
        return NULL;
    bool plain = value->kind == TERM_UP && value->parts[0]->type == type;
    const Term *next =
        term_with_part(m, binding, plain ? value->parts[0] : cast_to(DOWN, type, value));
    const Term **parts = parts_of(next);
    for (uint32_t i = 0; i < m->arity; i++) {
        /* The value gives at most two variables: its own, or those of a pattern. */
        uint32_t count = term_binds(m, i);
        for (uint32_t n = binding; n < count && n < binding + 2; n++)
            parts[i] = narrowed(parts[i], count - 1 - n, term_bound_type(m, i, n),
                                term_bound_type(next, i, n));
    }
    return term_rebuilt(next, parts);
}

/* dn[d] up[c] M  ≈  M; ℧, if c and d start from different tags. Two type variables that are in
 * scope together have different seals, since each instantiation makes its own. */
static const Term *cast_fails(const Term *m) {
    if (!is_round_trip(m))
        return NULL;
    const Term *inner = m->parts[0]->parts[0];
    if (inner->type == DYN || m->type == DYN || type_same_head(inner->type, m->type))
        return NULL;
    return term_let(TERM_LET, binder_unnamed(), inner, term_err(m->type, m->span), m->span);
}

/* E[℧]  ≈  ℧, if what E evaluates first cannot diverge. Nothing sees the store after ℧. */
static const Term *error_spreads(const Term *m) {
    uint32_t failing = 0;
    while (failing < m->arity && m->parts[failing]->kind != TERM_ERR)
        failing++;
    if (failing == m->arity || m->kind == TERM_FUN || term_binds_types(m, failing) > 0)
        return NULL;
    if (term_branches(m) && failing > 0 && (failing == 2 || m->parts[2]->kind != TERM_ERR))
        return NULL;
    for (uint32_t i = 0; i < failing; i++)
        if (!term_halts(m->parts[i]))
            return NULL;
    return term_err(m->type, m->span);
}

/* perturb[k] M  ≈  M */
static const Term *unperturb(const Term *m) {
    return m->kind == TERM_PERTURB ? m->parts[0] : NULL;
}

const Term *extensional_apply(LawUse use, const Term *m) {
    switch (use.law) {
    case BY_BETA: return beta(m);
    case BY_LET_OUT: return let_out(m);
    case BY_PROJECTIONS: return projections(m);
    case BY_ETA_REDUCE: return eta_reduce(m);
    case BY_ETA_EXPAND: return eta_expand(m);
    case BY_RETRACT: return retract(m);
    case BY_COMPOSE: return compose(m);
    case BY_CAST_PARTS: return cast_parts(m);
    case BY_CAST_TAILS: return cast_tails(m);
    case BY_WRAPPER: return wrapper(m);
    case BY_UPCAST_OUT: return upcast_out(m, use.binding, use.type);
    case BY_CAST_FAILS: return cast_fails(m);
    case BY_ERROR: return error_spreads(m);
    case BY_UNPERTURB: return unperturb(m);
    }
    UNREACHABLE();
}
