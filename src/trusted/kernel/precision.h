/* Δ ⊢ M ⊑ N : c (figure 2, and a congruence rule for each form but casts and `perturb`). */
#pragma once

#include "trusted/core/term.h"
#include "trusted/kernel/proof.h"

/* Refuses unless `left` and `right` are well typed and `proof` derives · ⊢ left ⊑ right.
 * If `last` is not NULL, it is left pointing to the node at fault. */
void kernel_check_precision(const Proof *proof, const Term *left, const Term *right,
                            const Proof **last);
