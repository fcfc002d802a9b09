/* The verdict on a claim, for people. */
#pragma once

#include "checker/check/verdict.h"
#include "checker/report/style.h"

/* Why `proved` is less than a theorem here; NULL if it is not. */
const char *basis_caveat(const Verdict *verdict);

void say_verdict(Page *page, const Verdict *verdict);
