/* The steps of a proof by rewriting, as they are shown. */
#pragma once

#include "checker/check/verdict.h"
#include "checker/report/style.h"

/* A step, and the subterm at its place, before and after. */
typedef struct {
    const RewritingStep *step;
    const char *from, *to;
} ShownStep;

typedef Vec(ShownStep) ShownSteps;

/* Takes the first steps again. Each subterm is cut off at `limit` bytes. */
ShownSteps shown_steps(const Verdict *verdict, bool as_int, size_t most, size_t limit);

const char *step_side_name(const RewritingStep *step);

/* Rows that show each step, and the derivation that follows. Nothing if there is no such proof. */
void say_rewriting(Page *page, const Verdict *verdict);
