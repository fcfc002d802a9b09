/* The η laws of trusted/kernel/extensional.h: taking a value apart and building it again changes
 * nothing. Each gives NULL if it does not apply. */
#pragma once

#include "trusted/core/term.h"

const Term *eta_expand(const Term *m);
const Term *eta_reduce(const Term *m);

/* Whether `m` is `fst` (0) or `snd` (1) of something. */
bool is_projection(const Term *m, uint32_t component);

/* (fst M, snd M) */
const Term *components(const Term *pair);
