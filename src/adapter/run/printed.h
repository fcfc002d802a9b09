/* What can be told from another implementation's output, without knowing the language. */
#pragma once

#include "checker/run/delay.h"

/* Whether a line is a run-time system's usual report that it ran out of memory or stack. */
bool tells_of_exhaustion(const char *line);

/* Whether two foreign values may differ only in how a function prints. `right` is the term that
 * gave the second. Where our machine gives it no value, its type says nothing about theirs. */
bool may_both_be_functions(const Run *left_run, const Run *right_run, const Term *right,
                           RunSettings settings);

/* Whether the result holds a function, by our own machine's run, or failing that by the type. How
 * another implementation prints such a result means nothing. */
bool returns_function(const Term *term, RunSettings settings);
