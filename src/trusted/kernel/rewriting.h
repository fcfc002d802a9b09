/* M ≈ M' ⊑ N' ≈ N: steps by the laws of trusted/kernel/extensional.h, and then a derivation. */
#pragma once

#include "base/vec.h"
#include "trusted/kernel/equality.h"
#include "trusted/kernel/extensional.h"
#include "trusted/kernel/precision.h"

typedef struct {
    bool on_right;
    LawUse use;
    const Path *path;
} RewritingStep;

typedef Vec(RewritingStep) RewritingSteps;

/* Rewrites a closed, well-typed term at the step's path, or refuses. */
const Term *kernel_rewrite(const Term *term, const RewritingStep *step);

/* Takes the two `sides`, left first, from M and N to M' and N'. Refuses unless they are well typed
 * and each step applies. `taken` counts the steps that were accepted. */
void kernel_take_steps(const Term **sides, RewritingSteps steps, size_t *taken);
