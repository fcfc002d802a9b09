#include "trusted/kernel/polymorphism.h"

#include "trusted/core/type_subst.h"
#include "trusted/kernel/rule.h"

const Deriv *representations_bound(const Term *m, const Term *n) {
    if (m->kind == TERM_TYPE_FUN)
        return NULL;
    return deriv_between(term_representation(m), term_representation(n));
}

static bool is_canonical(const Deriv *c) {
    return c == deriv_between(c->source, c->target);
}

/* Δ, X ⊢ M ⊑ N : c  ⟹  /\X . M ⊑ /\X . N : forall X . c */
void rule_type_fun(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_TYPE_FUN, m, n);
    side_condition(p, p->c == deriv_forall(given(p, 0)),
                   "the derivation must be forall X . c, where c is the body's");
}

/* The c of the first premise, which must be forall X . c. */
static const Deriv *instantiated(const Proof *p) {
    side_condition(p, deriv_is_former(given(p, 0), TYPE_FORALL),
                   "the derivation of what is instantiated must be forall X . c");
    return given(p, 0)->parts[0];
}

/* M ⊑ N : forall X . c  and  d : A ⊑ B  ⟹  M @A ⊑ N @B : c[d/X], if c is canonical and has no
 * inj[X]. Where it has one, N expects a sealed value, and `@B` seals nothing. */
void rule_instance(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_INSTANCE, m, n);
    const Deriv *c = instantiated(p);
    side_condition(p, is_canonical(c),
                   "under the premise's forall, the derivation must be canonical");
    side_condition(p, type_keeps_variable(c->source, c->target, 0),
                   "X must be at the same places in both types, with no inj[X]");
    side_condition(p, type_below(m->argument, n->argument),
                   "the left type after @ must be at least as precise as the right");
    side_condition(p, is_canonical(p->c), "the conclusion's derivation must be canonical");
}

/* What LetInst and Hide share. The shifted conclusion cannot mention X. */
static void makes_seal(const Proof *p, const Term *m, const Term *n) {
    side_condition(p, representations_bound(m, n),
                   "the left representation must be at least as precise as the right");
    side_condition(p, deriv_shift(p->c, 1) == given(p, p->arity - 1),
                   "the conclusion must have the body's derivation, outside X");
}

/* M ⊑ N : forall X . c,  d : A ⊑ B  and  Δ, X : d, x : c ⊢ M' ⊑ N' : e  ⟹  the two `let @` by e */
void rule_let_instance(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_LET_INSTANCE, m, n);
    instantiated(p);
    makes_seal(p, m, n);
}

/* d : A ⊑ B  and  Δ, X : d ⊢ M ⊑ N : e  ⟹  hide X = A in M ⊑ hide X = B in N : e */
void rule_hide(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_HIDE, m, n);
    makes_seal(p, m, n);
}

static void same_variable(const Proof *p, TermKind form, const Term *m, const Term *n) {
    congruent(p, form, m, n);
    side_condition(p, m->argument == n->argument, "both type variables must have the same binder");
}

/* `sealed` must be r(X), and `open` the d of X : d ∈ Δ. By typing, X is bound and not abstract. */
static void crosses_seal(const Representations *delta, const Proof *p, const Type *variable,
                         const Deriv *sealed, const Deriv *open) {
    side_condition(p, sealed == deriv_refl(variable), "the sealed value's derivation must be r(X)");
    side_condition(p, open == deriv_shift(VEC_BACK(delta, variable->index), variable->index + 1),
                   "the representation's derivation must be the one in Δ");
}

/* X : d ∈ Δ  and  M ⊑ N : d  ⟹  seal[X] M ⊑ seal[X] N : r(X) */
void rule_seal(const Representations *delta, const Proof *p, const Term *m, const Term *n) {
    same_variable(p, TERM_SEAL, m, n);
    crosses_seal(delta, p, m->argument, p->c, given(p, 0));
}

/* X : d ∈ Δ  and  M ⊑ N : r(X)  ⟹  unseal[X] M ⊑ unseal[X] N : d */
void rule_unseal(const Representations *delta, const Proof *p, const Term *m, const Term *n) {
    same_variable(p, TERM_UNSEAL, m, n);
    crosses_seal(delta, p, m->argument, given(p, 0), p->c);
}

/* M ⊑ N : r(?)  ⟹  is[X] M ⊑ is[X] N : r(Bool) */
void rule_is_sealed(const Proof *p, const Term *m, const Term *n) {
    same_variable(p, TERM_IS_SEALED, m, n);
    side_condition(p, given(p, 0)->kind == DERIV_REFL && p->c->kind == DERIV_REFL,
                   "the operand's derivation and the conclusion's must be r(A)");
}
