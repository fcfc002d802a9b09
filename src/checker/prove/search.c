/* The search follows the two terms together. Apart from casts they must have the same form, so the
 * rule is forced, and the only choice is the order in which to strip casts (checker/prove/grid.h).
 * Any two derivations with the same ends are ≡, so a premise never has the wrong derivation for its
 * rule: EquivTyPrec converts it. The condition of `@A` is on two types that the terms fix, so it
 * leaves no choice either. */
#include "checker/prove/search.h"

#include "base/fail.h"
#include "checker/prove/grid.h"
#include "checker/prove/normalise.h"
#include "trusted/core/type_subst.h"
#include "trusted/proof/judgment.h"

typedef struct {
    const Deriv *c;
    uint32_t type_binders; /* around the place where the variable was bound */
} Bound;

typedef struct {
    Vec(Bound) delta;
    Mismatch *mismatch;
    uint64_t dead_ends;
    uint32_t type_binders;
    bool moved_seal; /* the search has gone on past that mismatch, to see if it is the only one */
} Search;

static const Proof *relate(Search *s, const Term *m, const Term *n);

static const Proof *part_ways(const Search *s, Mismatch mismatch) {
    *s->mismatch = mismatch;
    return NULL;
}

/* The same judgment with the derivation c, by at most one EquivTyPrec. Its proof of ≡ is left for
 * `finished`, since the next rule often converts it again. */
static const Proof *convert(const Proof *proof, const Deriv *c) {
    if (proof->c == c)
        return proof;
    if (proof->rule == RULE_EQUIV)
        return convert(proof->premises[0], c);
    Proof *converted = proof_new(RULE_EQUIV, c, 1);
    converted->premises[0] = proof;
    return converted;
}

static const Proof *finished(const Proof *proof) {
    if (proof->rule == RULE_EQUIV)
        ((Proof *)proof)->equiv = prove_equiv(proof->premises[0]->c, proof->c);
    return proof;
}

static const Proof *by_rule(Rule rule, const Deriv *c, const Proof *premise) {
    Proof *proof = proof_new(rule, c, 1);
    proof->premises[0] = finished(premise);
    return proof;
}

static const Proof *canonical(const Proof *proof) {
    return convert(proof, deriv_between(proof->c->source, proof->c->target));
}

/* The same judgment with a derivation c -> d or c * d, as the elimination rules need. */
static const Proof *partwise(const Proof *proof) {
    if (proof->c->kind == DERIV_FORMER)
        return proof;
    return convert(proof, deriv_by_parts(proof->c->source, proof->c->target));
}

/* Extends Δ with the variables around one part. Those of `fun` and `let rec` have written types;
 * the others get their derivations from a premise that is already there. */
static bool bind(Search *s, const Proof *p, const Term *m, const Term *n, uint32_t part) {
    bool written = m->kind == TERM_FUN || m->kind == TERM_REC;
    for (uint32_t i = 0; i < term_binds(m, part); i++) {
        const Deriv *c =
            written ? deriv_between(term_bound_type(m, part, i), term_bound_type(n, part, i))
                    : proof_bound(p, part, i);
        if (!c)
            return part_ways(s, (Mismatch){MISMATCH_VARIABLE, m, n, i});
        VEC_PUSH(&s->delta, (Bound){c, s->type_binders});
    }
    return true;
}

static const Deriv *in_delta(const Search *s, uint32_t index) {
    Bound bound = VEC_BACK(&s->delta, index);
    return deriv_shift(bound.c, s->type_binders - bound.type_binders);
}

/* The derivation of what is in the first premise's function, reference or array. */
static const Deriv *inside_first(const Proof *p) {
    return p->premises[0]->c->parts[0];
}

/* The second branch must have the derivation that the first has. */
static const Proof *fitted_branch(const Proof *p, uint32_t i, const Proof *premise) {
    return i == 1 ? premise : convert(premise, p->premises[1]->c);
}

/* Gives the i-th premise the derivation that the rule needs of it, given those before it. */
static const Proof *fitted(const Proof *p, const Term *m, uint32_t i, const Proof *premise) {
    switch (m->kind) {
    case TERM_APP:
    case TERM_WRITE: return i == 0 ? partwise(premise) : convert(premise, inside_first(p));
    case TERM_SPLIT:
    case TERM_READ:
    case TERM_LENGTH: return i == 0 ? partwise(premise) : premise;
    case TERM_INSTANCE:
        return convert(premise, deriv_by_parts(premise->c->source, premise->c->target));
    case TERM_LET_INSTANCE: return i == 0 ? partwise(premise) : canonical(premise);
    case TERM_REC:
    case TERM_ARRAY: return i + 1 < p->arity ? canonical(premise) : premise;
    case TERM_HIDE:
    case TERM_SEAL:
    case TERM_UNSEAL:
    case TERM_IS_SEALED:
    case TERM_PRIM: return canonical(premise);
    case TERM_IF: return i == 0 ? canonical(premise) : fitted_branch(p, i, premise);
    case TERM_MATCH_SUM:
    case TERM_MATCH_LIST: return i == 0 ? partwise(premise) : fitted_branch(p, i, premise);
    case TERM_CONS:
        return i == 0 ? premise : convert(premise, deriv_holding(TYPE_LIST, p->premises[0]->c));
    case TERM_INDEX:
    case TERM_STORE:
        if (i == 0)
            return partwise(premise);
        return i == 1 ? canonical(premise) : convert(premise, inside_first(p));
    case TERM_VAR:
    case TERM_CONST:
    case TERM_ERR:
    case TERM_FUN:
    case TERM_TYPE_FUN:
    case TERM_PAIR:
    case TERM_LET:
    case TERM_REF:
    case TERM_INL:
    case TERM_INR:
    case TERM_NIL:
    case TERM_UP:
    case TERM_DN:
    case TERM_PERTURB: return premise;
    }
    UNREACHABLE();
}

/* The conclusion of a congruence rule, while the variables of its last part are still in Δ. */
static const Deriv *conclusion(const Search *s, const Proof *p, const Term *m, const Term *n) {
    const Proof *const *premises = p->premises;
    switch (m->kind) {
    case TERM_VAR: return in_delta(s, m->index);
    case TERM_CONST:
    case TERM_NIL:
    case TERM_WRITE:
    case TERM_STORE:
    case TERM_LENGTH:
    case TERM_SEAL:
    case TERM_IS_SEALED:
    case TERM_PRIM: return deriv_refl(m->type);
    case TERM_TYPE_FUN: return deriv_forall(premises[0]->c);
    case TERM_INSTANCE:
    case TERM_LET_INSTANCE:
    case TERM_HIDE:
    case TERM_UNSEAL: return deriv_between(m->type, n->type);
    case TERM_REF: return deriv_holding(TYPE_REF, premises[0]->c);
    case TERM_ARRAY: return deriv_holding(TYPE_ARRAY, premises[1]->c);
    case TERM_READ:
    case TERM_INDEX: return inside_first(p);
    case TERM_INL: return deriv_sum(premises[0]->c, deriv_refl(DYN));
    case TERM_INR: return deriv_sum(deriv_refl(DYN), premises[0]->c);
    case TERM_FUN: return deriv_fun(in_delta(s, 0), premises[0]->c);
    case TERM_APP: return premises[0]->c->parts[1];
    case TERM_PAIR: return deriv_pair(premises[0]->c, premises[1]->c);
    case TERM_SPLIT:
    case TERM_LET:
    case TERM_REC:
    case TERM_CONS:
    case TERM_MATCH_SUM:
    case TERM_MATCH_LIST:
    case TERM_IF: return premises[p->arity - 1]->c;
    case TERM_ERR:
    case TERM_UP:
    case TERM_DN:
    case TERM_PERTURB: break; /* they have no congruence rule */
    }
    UNREACHABLE();
}

static const Proof *congruence(Search *s, Rule rule, bool alike, const Term *m, const Term *n) {
    if (!alike)
        return part_ways(s, (Mismatch){MISMATCH_FORM, m, n, 0});
    Proof *p = proof_new(rule, NULL, m->arity);
    size_t outer = s->delta.count;
    for (uint32_t i = 0; i < m->arity; i++) {
        s->type_binders += term_binds_types(m, i);
        if (!term_keeps_scope(m, i)) {
            s->delta.count = outer;
            if (!bind(s, p, m, n, i))
                return NULL;
        }
        const Proof *premise = relate(s, m->parts[i], n->parts[i]);
        s->type_binders -= term_binds_types(m, i);
        if (!premise)
            return NULL;
        p->premises[i] = finished(fitted(p, m, i, premise));
    }
    p->c = conclusion(s, p, m, n);
    s->delta.count = outer;
    return p;
}

const Type *type_given(const Term *term) {
    return term->kind == TERM_INSTANCE ? term->argument : term_representation(term);
}

/* Inst, LetInst and Hide, where the types that the two seals stand for must be related. */
static const Proof *making_seal(Search *s, Rule rule, bool alike, const Term *m, const Term *n) {
    if (alike && !type_below(type_given(m), type_given(n)))
        return part_ways(s, (Mismatch){MISMATCH_REPRESENTATION, m, n, 0});
    return congruence(s, rule, alike, m, n);
}

/* Inst also needs X at the same places in both types. */
static const Proof *instance(Search *s, bool alike, const Term *m, const Term *n) {
    const Proof *proof = making_seal(s, RULE_INSTANCE, alike, m, n);
    if (!proof || s->moved_seal)
        return proof;
    s->moved_seal =
        !type_keeps_variable(m->parts[0]->type->parts[0], n->parts[0]->type->parts[0], 0);
    if (s->moved_seal)
        *s->mismatch = (Mismatch){MISMATCH_MOVED_SEAL, m, n, 0};
    return proof;
}

/* Seal, Unseal and Is. */
static const Proof *using_seal(Search *s, Rule rule, bool alike, const Term *m, const Term *n) {
    return congruence(s, rule, alike && m->argument == n->argument, m, n);
}

static const Proof *err_bot(const Search *s, const Term *m, const Term *n) {
    const Deriv *c = deriv_between(m->type, n->type);
    return c ? proof_new(RULE_ERR_BOT, c, 0) : part_ways(s, (Mismatch){MISMATCH_TYPE, m, n, 0});
}

/* Relates two terms by the rule for the left one's form, which is not a cast. */
static const Proof *relate_forms(Search *s, const Term *m, const Term *n) {
    bool alike = m->kind == n->kind && m->arity == n->arity;
    switch (m->kind) {
    case TERM_ERR: return err_bot(s, m, n);
    case TERM_VAR: return congruence(s, RULE_VAR, alike && m->index == n->index, m, n);
    case TERM_CONST: return congruence(s, RULE_CONST, term_same_node(m, n), m, n);
    case TERM_FUN: return congruence(s, RULE_FUN, alike, m, n);
    case TERM_APP: return congruence(s, RULE_APP, alike, m, n);
    case TERM_PAIR: return congruence(s, RULE_PAIR, alike, m, n);
    case TERM_SPLIT: return congruence(s, RULE_SPLIT, alike, m, n);
    case TERM_LET: return congruence(s, RULE_LET, alike, m, n);
    case TERM_REC: return congruence(s, RULE_LET_REC, alike, m, n);
    case TERM_IF: return congruence(s, RULE_IF, alike, m, n);
    case TERM_PRIM: return congruence(s, RULE_PRIM, alike && m->prim == n->prim, m, n);
    case TERM_REF: return congruence(s, RULE_REF, alike, m, n);
    case TERM_READ: return congruence(s, RULE_READ, alike, m, n);
    case TERM_WRITE: return congruence(s, RULE_WRITE, alike, m, n);
    case TERM_ARRAY: return congruence(s, RULE_ARRAY, alike, m, n);
    case TERM_INDEX: return congruence(s, RULE_INDEX, alike, m, n);
    case TERM_STORE: return congruence(s, RULE_STORE, alike, m, n);
    case TERM_LENGTH: return congruence(s, RULE_LENGTH, alike, m, n);
    case TERM_INL: return congruence(s, RULE_INL, alike, m, n);
    case TERM_INR: return congruence(s, RULE_INR, alike, m, n);
    case TERM_NIL: return congruence(s, RULE_NIL, alike, m, n);
    case TERM_CONS: return congruence(s, RULE_CONS, alike, m, n);
    case TERM_MATCH_SUM: return congruence(s, RULE_MATCH_SUM, alike, m, n);
    case TERM_MATCH_LIST: return congruence(s, RULE_MATCH_LIST, alike, m, n);
    case TERM_TYPE_FUN: return congruence(s, RULE_TYPE_FUN, alike, m, n);
    case TERM_INSTANCE: return instance(s, alike, m, n);
    case TERM_LET_INSTANCE: return making_seal(s, RULE_LET_INSTANCE, alike, m, n);
    case TERM_HIDE: return making_seal(s, RULE_HIDE, alike, m, n);
    case TERM_SEAL: return using_seal(s, RULE_SEAL, alike, m, n);
    case TERM_UNSEAL: return using_seal(s, RULE_UNSEAL, alike, m, n);
    case TERM_IS_SEALED: return using_seal(s, RULE_IS_SEALED, alike, m, n);
    case TERM_UP:
    case TERM_DN:
    case TERM_PERTURB: return part_ways(s, (Mismatch){MISMATCH_FORM, m, n, 0});
    }
    UNREACHABLE();
}

/* UpL or DnL, from a proof about the term under the cast. */
static const Proof *cast_left(const Proof *premise, const Term *cast) {
    const Deriv *c = cast->cast;
    if (cast->kind == TERM_DN)
        return canonical(by_rule(RULE_DN_L, deriv_comp(c, premise->c), premise));
    const Deriv *c_r = deriv_between(c->target, premise->c->target);
    return by_rule(RULE_UP_L, c_r, convert(premise, deriv_comp(c, c_r)));
}

/* UpR or DnR. */
static const Proof *cast_right(const Proof *premise, const Term *cast) {
    const Deriv *c = cast->cast;
    if (cast->kind == TERM_UP)
        return canonical(by_rule(RULE_UP_R, deriv_comp(premise->c, c), premise));
    const Deriv *c_l = deriv_between(premise->c->source, c->source);
    return by_rule(RULE_DN_R, c_l, convert(premise, deriv_comp(c_l, c)));
}

enum { FEW_LAYERS = 8 };

static CastStack cast_stack(const Term *term, const Term **room) {
    Vec(const Term *) layers = {room, 0, FEW_LAYERS};
    for (; term_is_cast(term); term = term->parts[0])
        VEC_PUSH(&layers, term);
    VEC_PUSH(&layers, term);
    return (CastStack){layers.items, (uint32_t)layers.count - 1};
}

/* Puts the casts back around `inner`, a proof about the forms under them, or NULL for `err`. */
static const Proof *relate_stacks(Search *s, const Term *m, const Term *n, const Proof *inner) {
    const Term *layers[2][FEW_LAYERS];
    Cell room[2 * FEW_LAYERS];
    Grid grid = {cast_stack(m, layers[0]), cast_stack(n, layers[1]), !inner, &s->dead_ends, {0, 0}};
    size_t longest = (size_t)grid.left.casts + grid.right.casts + 1;
    Cell *path = longest <= COUNT_OF(room) ? room : heap_alloc_bytes(longest * sizeof(Cell));
    uint32_t length = grid_find_path(&grid, path);
    Cell last = length ? path[length - 1] : grid.blocked;
    m = grid.left.layers[last.i];
    n = grid.right.layers[last.j];
    if (length == 0)
        return part_ways(s, (Mismatch){MISMATCH_TYPE, m, n, 0});
    const Proof *proof = inner ? inner : err_bot(s, m, n);
    while (--length > 0) {
        Cell outer = path[length - 1];
        proof = outer.i < path[length].i ? cast_left(proof, grid.left.layers[outer.i])
                                         : cast_right(proof, grid.right.layers[outer.j]);
    }
    return proof;
}

static const Term *under_casts(const Term *term) {
    while (term_is_cast(term))
        term = term->parts[0];
    return term;
}

/* Whether the forms under the casts are related does not depend on the path to them, so they are
 * searched first, and once. */
static const Proof *relate(Search *s, const Term *m, const Term *n) {
    if (!term_is_cast(m) && !term_is_cast(n))
        return relate_forms(s, m, n);
    if (under_casts(m)->kind == TERM_ERR)
        return relate_stacks(s, m, n, NULL);
    const Proof *inner = relate_forms(s, under_casts(m), under_casts(n));
    return inner ? relate_stacks(s, m, n, inner) : NULL;
}

const Proof *search(const Term *left, const Term *right, Mismatch *mismatch) {
    Bound room[32];
    Search s = {.delta = VEC_ON(room), .mismatch = mismatch};
    const Proof *proof = relate(&s, left, right);
    return proof && !s.moved_seal ? finished(canonical(proof)) : NULL;
}

static void ask_the_kernel(void *data) {
    const Judgment *j = data;
    kernel_check_precision(j->proof, j->left, j->right, NULL);
}

const Proof *search_and_check(const Term *left, const Term *right, Mismatch *mismatch) {
    Judgment j = {search(left, right, mismatch), left, right};
    if (j.proof)
        insist("the kernel refused the derivation that was found", ask_the_kernel, &j);
    return j.proof;
}
