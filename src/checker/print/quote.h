/* Core terms back to surface terms, with every cast written out. */
#pragma once

#include "trusted/core/term.h"
#include "trusted/read/expr.h"

/* A closed term. Binders keep their names unless one would capture a variable. */
const Expr *quote(const Term *term);

/* An open term, whose free variables have the names in `scope`. They are not checked for capture,
 * and parts more than `depth` deep become "...", so the result is only for showing. */
const Expr *quote_briefly(const Term *term, Scope *scope, uint32_t depth);
