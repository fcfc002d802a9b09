/* What the rules of trusted/kernel/precision.h are written with. */
#pragma once

#include "trusted/core/term.h"
#include "trusted/kernel/proof.h"
#include "trusted/kernel/require.h"

static inline void side_condition(const Proof *p, bool holds, const char *condition) {
    require(holds, RULE_NAMES[p->rule], condition);
}

static inline void has_premises(const Proof *p, uint32_t count) {
    side_condition(p, p->arity == count, "the number of premises must be the rule's");
}

/* The derivation that the i-th premise concludes with. */
static inline const Deriv *given(const Proof *p, uint32_t i) {
    return p->premises[i]->c;
}

/* What the congruence rules share: one form on both sides, and a premise for each part. */
static inline void congruent(const Proof *p, TermKind form, const Term *m, const Term *n) {
    side_condition(p, m->kind == form && n->kind == form && m->arity == n->arity,
                   "both terms must have the rule's form");
    has_premises(p, m->arity);
}
