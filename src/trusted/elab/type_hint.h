/* Hints for type errors that come from the habits of other languages. Each function is given the
 * place of an error, and returns what to add to its message: "; " and a hint, or "". */
#pragma once

#include "trusted/read/parse.h"

const char *unbound_hint(const Parsed *program, const Expr *variable);

/* The term at `span` has the type `got`, which is not consistent with `wanted`. */
const char *mismatch_hint(const Parsed *program, Span span, const Type *got, const Type *wanted);

/* The term at `span` is applied, but is no function. If the argument is a word such as `mod`,
 * which is an operator elsewhere, this fails at that word instead. */
const char *misapplied_hint(const Parsed *program, Span span, const Type *got);
