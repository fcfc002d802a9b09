/* The verdict on a claim, for people. */
#pragma once

#include "checker/check/verdict.h"
#include "checker/report/style.h"

#define PERTURB_CAVEAT "no theorem covers `perturb`"

/* Says that a derivation falls under that theorem. */
const char *theorem_phrase(const char *theorem);

/* Why `proved` is less than a theorem here; NULL if it is not. */
const char *basis_caveat(const Verdict *verdict);

void say_verdict(Page *page, const Verdict *verdict);
