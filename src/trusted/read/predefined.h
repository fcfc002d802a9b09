/* The operations that are written as names, such as `ref`, `head` and `sqrt`.
 *
 * None is a reserved word. They are parsed as variables and applied as functions are, and any
 * binder shadows one. Only once the whole program is parsed is it known which are bound, since a
 * later binding of a `let rec` counts. */
#pragma once

#include "trusted/read/expr.h"

bool is_predefined(Name name);

/* The name with which `e` is written, or NULL if it is no such operation. */
const char *predefined_name(const Expr *e);

/* Replaces each predefined name that is not bound, with its operands, by its operation. Fails if
 * it has too few operands. */
const Expr *resolve_predefined(const Source *source, const Expr *e);
