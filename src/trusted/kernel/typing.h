/* Γ ⊢ M : A for core terms (figure 1). */
#pragma once

#include "trusted/core/term.h"

/* Refuses unless `term` is closed, in its types too, and each of its nodes has the type that it
 * records. */
void kernel_check_typing(const Term *term);
