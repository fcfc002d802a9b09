/* What the run of a script shows: the values of its variables, and whether they hold state. */
#pragma once

#include "checker/probe/generate/script.h"
#include "checker/probe/prober/validate.h"

/* A script in which both programs returned, with only its bindings and variables. */
Script script_after(const Expr *context, const Validation *in);

/* The same with all that it takes to choose more steps. If it is stateless, each step that gave a
 * constant is replaced by that constant, so that a longer script need not take the step again. */
Script script_to_extend(const Expr *context, const Validation *in, const Mentions *mentions);

/* Its steps, and then a read of a cell that the two programs left different; or NULL. */
const Expr *script_difference(const Script *script);

/* Its steps, and then those of its results that can be printed; NULL if there are none. */
const Expr *script_summary(const Script *script);
