/* The idea is cut elimination. A derivation is normalised from the leaves up, so the only work is
 * to compose two that are already canonical. The second of those is r(A), an injection, something
 * before an injection, or a former; in each case one equation moves the `;` inwards or removes it.
 * Each step goes through the kernel's constructors, so the result is a proof. */
#include "checker/prove/normalise.h"

#include "base/memo.h"
#include "base/vec.h"

static const Deriv *result(const Equiv *proof) {
    return equiv_view(proof)->to;
}

static bool is_trivial(const Equiv *proof) {
    return equiv_view(proof)->from == result(proof);
}

static const Equiv *then(const Equiv *first, const Equiv *second) {
    if (is_trivial(first))
        return second;
    return is_trivial(second) ? first : equiv_trans(first, second);
}

static const Equiv *by(EquationKind kind, const Deriv *from, const Deriv *to) {
    return equiv_by((Equation){kind, from->source->kind}, from, to);
}

static const Equiv *compose(const Deriv *cd);

/* c ; (e ; inj)  ≡  (c ; e) ; inj, and then c ; e is composed. */
static const Equiv *compose_before_injection(const Deriv *cd) {
    const Deriv *ce = deriv_comp(cd->parts[0], cd->parts[1]->parts[0]);
    const Deriv *injection = cd->parts[1]->parts[1];
    const Deriv *regrouped = deriv_comp(ce, injection);
    const Equiv *parts[] = {compose(ce), equiv_refl(injection)};
    return then(by(EQUATION_ASSOC, cd, regrouped), equiv_cong(regrouped, parts));
}

/* (c -> d) ; (c' -> d')  ≡  (c ; c') -> (d ; d'), and then each part is composed. */
static const Equiv *compose_partwise(const Deriv *cd) {
    const Deriv *c = cd->parts[0];
    const Deriv **parts = PARTS_ROOM(Deriv, c->arity);
    const Equiv **composed = PARTS_ROOM(Equiv, c->arity);
    for (uint32_t i = 0; i < c->arity; i++) {
        parts[i] = deriv_comp(c->parts[i], cd->parts[1]->parts[i]);
        composed[i] = compose(parts[i]);
    }
    const Deriv *partwise = deriv_rebuilt(c, parts);
    return then(by(EQUATION_COMP, cd, partwise), equiv_cong(partwise, composed));
}

/* Normalises c ; d, where c and d are canonical. */
static const Equiv *compose(const Deriv *cd) {
    static const Memo memo;
    const Deriv *c = cd->parts[0];
    const Deriv *d = cd->parts[1];
    if (c->kind == DERIV_REFL)
        return by(EQUATION_LEFT_UNIT, cd, d);
    if (d->kind == DERIV_REFL)
        return by(EQUATION_RIGHT_UNIT, cd, c);
    if (d->kind == DERIV_INJ)
        return equiv_refl(cd);
    const Equiv *proof = memo_find(&memo, cd, NULL);
    if (proof)
        return proof;
    proof = d->kind == DERIV_COMP ? compose_before_injection(cd) : compose_partwise(cd);
    return memo_store(&memo, cd, NULL, proof);
}

static const Equiv *normalise_node(const Deriv *c) {
    const Equiv **parts = PARTS_ROOM(Equiv, c->arity);
    for (uint32_t i = 0; i < c->arity; i++)
        parts[i] = normalise(c->parts[i]);
    const Equiv *so_far = equiv_cong(c, parts);
    const Deriv *d = result(so_far);
    if (d->kind == DERIV_COMP)
        return then(so_far, compose(d));
    if (d->source != d->target)
        return so_far;
    /* Its parts are canonical and have equal ends, so each is r(A). */
    return then(so_far, by(EQUATION_REFL, d, deriv_refl(d->source)));
}

const Equiv *normalise(const Deriv *c) {
    static const Memo memo;
    const Equiv *proof = memo_find(&memo, c, NULL);
    if (proof)
        return proof;
    return memo_store(&memo, c, NULL, c->arity > 0 ? normalise_node(c) : equiv_refl(c));
}

const Equiv *prove_equiv(const Deriv *c, const Deriv *d) {
    static const Memo memo;
    const Equiv *known = memo_find(&memo, c, d);
    if (known)
        return known;
    const Equiv *from_c = normalise(c);
    const Equiv *from_d = normalise(d);
    if (result(from_c) != result(from_d))
        return NULL;
    return memo_store(&memo, c, d, is_trivial(from_d) ? from_c : then(from_c, equiv_sym(from_d)));
}
