/* Grift programs as terms of the calculus; encoding.h has their types. The shape of a translation
 * does not depend on any type, so to loosen a program is to loosen its translation. */
#pragma once

#include "checker/grift/tree.h"
#include "trusted/read/expr.h"

/* `program` has been checked. The result is the pair of its value and all that it printed. The
 * first cell that it allocates is a `Ref (List String)` of what it has printed, the latest first.
 *
 * A cast that can fail has the span of the Grift term whose value it casts: that of `e`, for
 * `(: e T "label")`. A variable that its `letrec` has not yet given a value is an `err` with the
 * span of the variable. */
const Expr *grift_translate(const GriftProgram *program, const String *input);
