/* The new errors of a verdict, as rows of a report. */
#pragma once

#include "checker/check/verdict.h"
#include "checker/report/style.h"

/* Each one that was found, after any caller whose seal moved. If there is none and the claim is
 * proved, what was tried. */
void say_new_errors(Page *page, const Verdict *verdict);

/* The annotations behind the n-th new error; none past the first few. */
Culprits new_error_culprits(const Verdict *verdict, size_t n);
