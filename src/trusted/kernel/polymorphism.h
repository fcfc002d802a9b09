/* The precision rules for polymorphism and seals. Each refuses unless the node follows its rule,
 * and leaves the premises to its caller. */
#pragma once

#include "base/vec.h"
#include "trusted/core/term.h"
#include "trusted/kernel/proof.h"

/* For each type variable of Δ, the derivation between its two representations, as seen from outside
 * the variable; NULL if it is abstract. */
typedef Vec(const Deriv *) Representations;

/* That derivation, for the variable that two terms of one form bind. */
const Deriv *representations_bound(const Term *m, const Term *n);

void rule_type_fun(const Proof *p, const Term *m, const Term *n);
void rule_instance(const Proof *p, const Term *m, const Term *n);
void rule_let_instance(const Proof *p, const Term *m, const Term *n);
void rule_hide(const Proof *p, const Term *m, const Term *n);
void rule_seal(const Representations *delta, const Proof *p, const Term *m, const Term *n);
void rule_unseal(const Representations *delta, const Proof *p, const Term *m, const Term *n);
void rule_is_sealed(const Proof *p, const Term *m, const Term *n);
