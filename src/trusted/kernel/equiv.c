#include "trusted/kernel/equiv.h"

#include "base/heap.h"
#include "base/vec.h"
#include "trusted/kernel/require.h"

const char *equation_name(Equation equation) {
#define X(kind, word, ...) [kind] = {"refl-" word, "comp-" word},
    static const char *const FOR_FORMERS[][2] = {FORMER_ROWS(X)};
#undef X
    switch (equation.kind) {
    case EQUATION_LEFT_UNIT: return "left-unit";
    case EQUATION_RIGHT_UNIT: return "right-unit";
    case EQUATION_ASSOC: return "assoc";
    case EQUATION_REFL: return FOR_FORMERS[equation.former][0];
    case EQUATION_COMP: return FOR_FORMERS[equation.former][1];
    }
    UNREACHABLE();
}

bool equation_named(const char *name, Equation *equation) {
    static const EquationKind KINDS[] = {EQUATION_LEFT_UNIT, EQUATION_RIGHT_UNIT, EQUATION_ASSOC,
                                         EQUATION_REFL, EQUATION_COMP};
    for (int former = 0; former < TYPE_KIND_COUNT; former++) {
        for (size_t i = 0; i < COUNT_OF(KINDS) && FORMERS[former].arity > 0; i++) {
            *equation = (Equation){KINDS[i], (TypeKind)former};
            if (text_equal(name, equation_name(*equation)))
                return true;
        }
    }
    return false;
}

struct Equiv {
    EquivView is;
};

static const Equiv *theorem(EquivView view, uint32_t count, const Equiv *const *premises) {
    Equiv *proof = node_with_parts(sizeof *proof, count, premises, NULL);
    proof->is = view;
    proof->is.premises = (const Equiv **)(proof + 1);
    return proof;
}

const EquivView *equiv_view(const Equiv *proof) {
    return &proof->is;
}

const Equiv *equiv_refl(const Deriv *c) {
    return theorem((EquivView){.rule = EQUIV_REFL, .from = c, .to = c}, 0, NULL);
}

const Equiv *equiv_sym(const Equiv *proof) {
    return theorem((EquivView){.rule = EQUIV_SYM, .from = proof->is.to, .to = proof->is.from}, 1,
                   &proof);
}

const Equiv *equiv_trans(const Equiv *first, const Equiv *second) {
    require(first->is.to == second->is.from, "transitivity", "the two proofs must meet");
    return theorem((EquivView){.rule = EQUIV_TRANS, .from = first->is.from, .to = second->is.to}, 2,
                   (const Equiv *[]){first, second});
}

/* No equation changes a derivation's ends, so the new parts fit where the old ones did. */
const Equiv *equiv_cong(const Deriv *c, const Equiv *const *parts) {
    EquivView view = {.rule = EQUIV_CONG, .from = c};
    const Deriv **results = PARTS_ROOM(Deriv, c->arity);
    for (uint32_t i = 0; i < c->arity; i++) {
        require(parts[i]->is.from == c->parts[i], "congruence",
                "each proof must start at its part");
        results[i] = parts[i]->is.to;
    }
    view.to = deriv_rebuilt(c, results);
    return theorem(view, c->arity, parts);
}

/* c ; (c' ; c'')  and  (c ; c') ; c'' */
static bool reassociates(const Deriv *l, const Deriv *r) {
    if (l->kind != DERIV_COMP || l->parts[1]->kind != DERIV_COMP || r->kind != DERIV_COMP)
        return false;
    const Deriv *rest = l->parts[1];
    return deriv_is_comp(r->parts[0], l->parts[0], rest->parts[0]) && r->parts[1] == rest->parts[1];
}

/* r(A -> B)  and  r(A) -> r(B) */
static bool preserves_refl(TypeKind former, const Deriv *l, const Deriv *r) {
    if (l->kind != DERIV_REFL || !deriv_is_former(r, former) || l->source != r->source)
        return false;
    for (uint32_t i = 0; i < r->arity; i++)
        if (r->parts[i]->kind != DERIV_REFL)
            return false;
    return true;
}

/* (c -> d) ; (c' -> d')  and  (c ; c') -> (d ; d') */
static bool preserves_comp(TypeKind former, const Deriv *l, const Deriv *r) {
    if (l->kind != DERIV_COMP || !deriv_is_former(l->parts[0], former) ||
        !deriv_is_former(l->parts[1], former) || !deriv_is_former(r, former))
        return false;
    for (uint32_t i = 0; i < r->arity; i++)
        if (!deriv_is_comp(r->parts[i], l->parts[0]->parts[i], l->parts[1]->parts[i]))
            return false;
    return true;
}

/* Whether l ≡ r is the equation, read from left to right. */
static bool is_instance(Equation equation, const Deriv *l, const Deriv *r) {
    switch (equation.kind) {
    case EQUATION_LEFT_UNIT: return deriv_is_comp(l, deriv_refl(r->source), r);
    case EQUATION_RIGHT_UNIT: return deriv_is_comp(r, l, deriv_refl(l->target));
    case EQUATION_ASSOC: return reassociates(l, r);
    case EQUATION_REFL: return preserves_refl(equation.former, l, r);
    case EQUATION_COMP: return preserves_comp(equation.former, l, r);
    }
    UNREACHABLE();
}

/* Whether c and d end in the same rule and differ in exactly one part, and if so which. */
static bool differ_in_one_part(const Deriv *c, const Deriv *d, uint32_t *part) {
    if (c->kind != d->kind || !type_same_head(c->source, d->source))
        return false;
    uint32_t differences = 0;
    for (uint32_t i = 0; i < c->arity; i++) {
        if (c->parts[i] != d->parts[i]) {
            *part = i;
            differences++;
        }
    }
    return differences == 1;
}

/* Descends to the one place where the two differ. */
const Equiv *equiv_by(Equation equation, const Deriv *from, const Deriv *to) {
    const Deriv *c = from;
    const Deriv *d = to;
    while (!is_instance(equation, c, d) && !is_instance(equation, d, c)) {
        uint32_t part = 0;
        require(differ_in_one_part(c, d, &part), equation_name(equation),
                "the derivations must differ by one use of the equation");
        c = c->parts[part];
        d = d->parts[part];
    }
    return theorem((EquivView){.rule = EQUIV_BY, .equation = equation, .from = from, .to = to}, 0,
                   NULL);
}
