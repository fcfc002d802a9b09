#include "trusted/kernel/precision.h"

#include "trusted/core/type_subst.h"
#include "trusted/kernel/polymorphism.h"
#include "trusted/kernel/rule.h"
#include "trusted/kernel/typing.h"

typedef struct {
    const Deriv *c;
    size_t level; /* how many type variables there were when it was bound */
} Variable;

typedef struct {
    Vec(Variable) delta;
    Representations types;
    const Proof **last;
} Kernel;

static void check(Kernel *k, const Proof *p, const Term *m, const Term *n);

/* Whether c is that former's rule over exactly those two parts. */
static bool is_binary(const Deriv *c, TypeKind former, const Deriv *first, const Deriv *second) {
    return deriv_is_former(c, former) && c->arity == 2 && c->parts[0] == first &&
           c->parts[1] == second;
}

static void concludes_as(const Proof *p, uint32_t premise) {
    side_condition(p, p->c == given(p, premise), "the conclusion must have the body's derivation");
}

static void branches_conclude(const Proof *p) {
    side_condition(p, given(p, 1) == p->c && given(p, 2) == p->c,
                   "both branches must have the conclusion's derivation");
}

/* Only a term's last part can be under a type variable of its own. */
static void check_parts(Kernel *k, const Proof *p, const Term *m, const Term *n) {
    size_t outer = k->delta.count;
    size_t outer_types = k->types.count;
    for (uint32_t i = 0; i < m->arity; i++) {
        if (!term_keeps_scope(m, i)) {
            k->delta.count = outer;
            if (term_binds_types(m, i) > 0)
                VEC_PUSH(&k->types, representations_bound(m, n));
            for (uint32_t x = 0; x < term_binds(m, i); x++)
                VEC_PUSH(&k->delta, ((Variable){proof_bound(p, i, x), k->types.count}));
        }
        check(k, p->premises[i], m->parts[i], n->parts[i]);
    }
    k->delta.count = outer;
    k->types.count = outer_types;
}

/* x : c ∈ Δ  ⟹  x ⊑ x : c */
static void rule_var(const Kernel *k, const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_VAR, m, n);
    side_condition(p, m->index == n->index, "both variables must have the same binder");
    Variable x = VEC_BACK(&k->delta, m->index);
    side_condition(p, p->c == deriv_shift(x.c, (uint32_t)(k->types.count - x.level)),
                   "the derivation must be the one in Δ");
}

/* k ⊑ k : r(A) */
static void rule_const(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_CONST, m, n);
    side_condition(p, p->c->kind == DERIV_REFL, "the derivation must be r(A)");
    side_condition(p, literal_equal(m->type, m->literal, n->literal),
                   "the constants must be equal");
}

/* Δ, x : c ⊢ M ⊑ N : d  ⟹  fun x . M ⊑ fun x . N : c -> d */
static void rule_fun(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_FUN, m, n);
    side_condition(p, deriv_is_former(p->c, TYPE_FUN) && p->c->parts[1] == given(p, 0),
                   "the derivation must be c -> d, where d is the body's");
}

/* M ⊑ N : c -> d  and  M' ⊑ N' : c  ⟹  M M' ⊑ N N' : d */
static void rule_app(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_APP, m, n);
    side_condition(p, is_binary(given(p, 0), TYPE_FUN, given(p, 1), p->c),
                   "the function's derivation must be the argument's -> the conclusion's");
}

/* M ⊑ N : c  and  M' ⊑ N' : d  ⟹  (M, M') ⊑ (N, N') : c * d */
static void rule_pair(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_PAIR, m, n);
    side_condition(p, is_binary(p->c, TYPE_PAIR, given(p, 0), given(p, 1)),
                   "the derivation must be the product of the components'");
}

/* M ⊑ N : c * d  and  Δ, x : c, y : d ⊢ M' ⊑ N' : e  ⟹  the two `let (x, y)` are related by e */
static void rule_split(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_SPLIT, m, n);
    side_condition(p, deriv_is_former(given(p, 0), TYPE_PAIR),
                   "the pair's derivation must be c * d");
    concludes_as(p, 1);
}

/* Let and LetRec: each variable has its value's derivation, and the whole has the body's. */
static void rule_let(const Proof *p, TermKind form, const Term *m, const Term *n) {
    congruent(p, form, m, n);
    concludes_as(p, m->arity - 1);
}

/* conditions by r(Bool)  and  both branches by c  ⟹  the two `if` are related by c */
static void rule_if(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_IF, m, n);
    side_condition(p, given(p, 0)->kind == DERIV_REFL, "the condition's derivation must be r(A)");
    branches_conclude(p);
}

/* operands by r(A)  ⟹  the two operations are related by r(B) */
static void rule_prim(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_PRIM, m, n);
    side_condition(p, m->prim == n->prim, "the operators must be the same");
    bool reflexive = p->c->kind == DERIV_REFL;
    for (uint32_t i = 0; i < p->arity; i++)
        reflexive &= given(p, i)->kind == DERIV_REFL;
    side_condition(p, reflexive, "the operands' derivations and the conclusion's must be r(A)");
}

static void is_reflexive(const Proof *p, const Deriv *c) {
    side_condition(p, c->kind == DERIV_REFL, "a number, () or [] must have the derivation r(A)");
}

/* `container` must be `List c`, `Ref c` or `Array c`, where c is `element`. */
static void holds(const Proof *p, const Deriv *container, TypeKind former, const Deriv *element) {
    side_condition(p,
                   deriv_is_former(container, former) && container->arity == 1 &&
                       container->parts[0] == element,
                   "the container's derivation must be its former over the element's");
}

/* M ⊑ N : c  ⟹  ref M ⊑ ref N : Ref c */
static void rule_ref(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_REF, m, n);
    holds(p, p->c, TYPE_REF, given(p, 0));
}

/* M ⊑ N : Ref c  ⟹  !M ⊑ !N : c */
static void rule_read(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_READ, m, n);
    holds(p, given(p, 0), TYPE_REF, p->c);
}

/* M ⊑ N : Ref c  and  M' ⊑ N' : c  ⟹  M := M' ⊑ N := N' : r(Unit) */
static void rule_write(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_WRITE, m, n);
    holds(p, given(p, 0), TYPE_REF, given(p, 1));
    is_reflexive(p, p->c);
}

/* lengths by r(Nat)  and  elements by c  ⟹  the two `array` are related by Array c */
static void rule_array(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_ARRAY, m, n);
    is_reflexive(p, given(p, 0));
    holds(p, p->c, TYPE_ARRAY, given(p, 1));
}

/* M ⊑ N : Array c  and  I ⊑ J : r(Nat)  ⟹  M.(I) ⊑ N.(J) : c */
static void rule_index(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_INDEX, m, n);
    holds(p, given(p, 0), TYPE_ARRAY, p->c);
    is_reflexive(p, given(p, 1));
}

/* the same, and  M' ⊑ N' : c  ⟹  M.(I) := M' ⊑ N.(J) := N' : r(Unit) */
static void rule_store(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_STORE, m, n);
    holds(p, given(p, 0), TYPE_ARRAY, given(p, 2));
    is_reflexive(p, given(p, 1));
    is_reflexive(p, p->c);
}

/* M ⊑ N : Array c  ⟹  length M ⊑ length N : r(Nat) */
static void rule_length(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_LENGTH, m, n);
    side_condition(p, deriv_is_former(given(p, 0), TYPE_ARRAY),
                   "the array's derivation must be Array c");
    is_reflexive(p, p->c);
}

/* M ⊑ N : c  ⟹  inl M ⊑ inl N : c + r(?) */
static void rule_inl(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_INL, m, n);
    side_condition(p, is_binary(p->c, TYPE_SUM, given(p, 0), deriv_refl(DYN)),
                   "the derivation must be the premise's + r(?)");
}

/* M ⊑ N : c  ⟹  inr M ⊑ inr N : r(?) + c */
static void rule_inr(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_INR, m, n);
    side_condition(p, is_binary(p->c, TYPE_SUM, deriv_refl(DYN), given(p, 0)),
                   "the derivation must be r(?) + the premise's");
}

/* [] ⊑ [] : r(List ?) */
static void rule_nil(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_NIL, m, n);
    is_reflexive(p, p->c);
}

/* M ⊑ N : c  and  M' ⊑ N' : List c  ⟹  M :: M' ⊑ N :: N' : List c */
static void rule_cons(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_CONS, m, n);
    holds(p, p->c, TYPE_LIST, given(p, 0));
    side_condition(p, given(p, 1) == p->c, "the tail must have the conclusion's derivation");
}

/* M ⊑ N : c + d,  the arms by e under x : c and under y : d  ⟹  the two `match` by e */
static void rule_match_sum(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_MATCH_SUM, m, n);
    side_condition(p, deriv_is_former(given(p, 0), TYPE_SUM), "the sum's derivation must be c + d");
    branches_conclude(p);
}

/* M ⊑ N : List c,  the arms by e, the second under x : c, y : List c  ⟹  the two `match` by e */
static void rule_match_list(const Proof *p, const Term *m, const Term *n) {
    congruent(p, TERM_MATCH_LIST, m, n);
    side_condition(p, deriv_is_former(given(p, 0), TYPE_LIST),
                   "the list's derivation must be List c");
    branches_conclude(p);
}

/* ℧ ⊑ N : c */
static void rule_err_bot(const Proof *p, const Term *m) {
    side_condition(p, m->kind == TERM_ERR, "the left term must be err");
    has_premises(p, 0);
}

/* M ⊑ N : c  and  c ≡ c'  ⟹  M ⊑ N : c' */
static void rule_equiv(Kernel *k, const Proof *p, const Term *m, const Term *n) {
    has_premises(p, 1);
    side_condition(p,
                   p->equiv && equiv_view(p->equiv)->from == given(p, 0) &&
                       equiv_view(p->equiv)->to == p->c,
                   "the rewrites must lead from the premise's derivation to the conclusion's");
    check(k, p->premises[0], m, n);
}

/* What the four cast rules share. Returns the term under the cast. */
static const Term *under(const Proof *p, TermKind cast, const Term *term) {
    side_condition(p, term->kind == cast, "the term on the rule's side must be the rule's cast");
    has_premises(p, 1);
    return term->parts[0];
}

/* M ⊑ N : c ; c_r  ⟹  up[c] M ⊑ N : c_r */
static void rule_up_l(Kernel *k, const Proof *p, const Term *m, const Term *n) {
    const Term *inner = under(p, TERM_UP, m);
    side_condition(p, deriv_is_comp(given(p, 0), m->cast, p->c),
                   "the premise's derivation must be the cast's ; the conclusion's");
    check(k, p->premises[0], inner, n);
}

/* M ⊑ N : c_l  ⟹  M ⊑ up[c] N : c_l ; c */
static void rule_up_r(Kernel *k, const Proof *p, const Term *m, const Term *n) {
    const Term *inner = under(p, TERM_UP, n);
    side_condition(p, deriv_is_comp(p->c, given(p, 0), n->cast),
                   "the conclusion's derivation must be the premise's ; the cast's");
    check(k, p->premises[0], m, inner);
}

/* M ⊑ N : c_r  ⟹  dn[c] M ⊑ N : c ; c_r */
static void rule_dn_l(Kernel *k, const Proof *p, const Term *m, const Term *n) {
    const Term *inner = under(p, TERM_DN, m);
    side_condition(p, deriv_is_comp(p->c, m->cast, given(p, 0)),
                   "the conclusion's derivation must be the cast's ; the premise's");
    check(k, p->premises[0], inner, n);
}

/* M ⊑ N : c_l ; c  ⟹  M ⊑ dn[c] N : c_l */
static void rule_dn_r(Kernel *k, const Proof *p, const Term *m, const Term *n) {
    const Term *inner = under(p, TERM_DN, n);
    side_condition(p, deriv_is_comp(given(p, 0), p->c, n->cast),
                   "the premise's derivation must be the conclusion's ; the cast's");
    check(k, p->premises[0], m, inner);
}

/* The rules above rely on two things: both terms are well typed, so an index is within Δ; and each
 * derivation's ends are its terms' types, so r(A) means that those are equal.
 *
 * A congruence rule breaks, to have its parts checked. Any other rule checks its own premise. */
static void check(Kernel *k, const Proof *p, const Term *m, const Term *n) {
    *k->last = p;
    side_condition(p, p->c->source == m->type && p->c->target == n->type,
                   "the derivation's ends must be the types of the two terms");
    switch (p->rule) {
    case RULE_VAR: rule_var(k, p, m, n); break;
    case RULE_CONST: rule_const(p, m, n); break;
    case RULE_FUN: rule_fun(p, m, n); break;
    case RULE_APP: rule_app(p, m, n); break;
    case RULE_PAIR: rule_pair(p, m, n); break;
    case RULE_SPLIT: rule_split(p, m, n); break;
    case RULE_LET: rule_let(p, TERM_LET, m, n); break;
    case RULE_LET_REC: rule_let(p, TERM_REC, m, n); break;
    case RULE_IF: rule_if(p, m, n); break;
    case RULE_PRIM: rule_prim(p, m, n); break;
    case RULE_REF: rule_ref(p, m, n); break;
    case RULE_READ: rule_read(p, m, n); break;
    case RULE_WRITE: rule_write(p, m, n); break;
    case RULE_ARRAY: rule_array(p, m, n); break;
    case RULE_INDEX: rule_index(p, m, n); break;
    case RULE_STORE: rule_store(p, m, n); break;
    case RULE_LENGTH: rule_length(p, m, n); break;
    case RULE_INL: rule_inl(p, m, n); break;
    case RULE_INR: rule_inr(p, m, n); break;
    case RULE_NIL: rule_nil(p, m, n); break;
    case RULE_CONS: rule_cons(p, m, n); break;
    case RULE_MATCH_SUM: rule_match_sum(p, m, n); break;
    case RULE_MATCH_LIST: rule_match_list(p, m, n); break;
    case RULE_TYPE_FUN: rule_type_fun(p, m, n); break;
    case RULE_INSTANCE: rule_instance(p, m, n); break;
    case RULE_LET_INSTANCE: rule_let_instance(p, m, n); break;
    case RULE_HIDE: rule_hide(p, m, n); break;
    case RULE_SEAL: rule_seal(&k->types, p, m, n); break;
    case RULE_UNSEAL: rule_unseal(&k->types, p, m, n); break;
    case RULE_IS_SEALED: rule_is_sealed(p, m, n); break;
    case RULE_ERR_BOT: rule_err_bot(p, m); return;
    case RULE_EQUIV: rule_equiv(k, p, m, n); return;
    case RULE_UP_L: rule_up_l(k, p, m, n); return;
    case RULE_UP_R: rule_up_r(k, p, m, n); return;
    case RULE_DN_L: rule_dn_l(k, p, m, n); return;
    case RULE_DN_R: rule_dn_r(k, p, m, n); return;
    }
    check_parts(k, p, m, n);
}

void kernel_check_precision(const Proof *proof, const Term *left, const Term *right,
                            const Proof **last) {
    Variable room[32];
    const Proof *unread;
    kernel_check_typing(left);
    kernel_check_typing(right);
    check(&(Kernel){.delta = VEC_ON(room), .last = last ? last : &unread}, proof, left, right);
}
