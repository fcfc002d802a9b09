/* Renaming surface terms. */
#pragma once

#include "trusted/read/expr.h"

/* x, y, z, ...: a different name for each level, none of them reserved. */
Name name_for_level(size_t level);

/* A closed term in which each binder is named for how many are around it. Terms that differ only in
 * their names become equal, and nothing is shadowed. The variable of `M; N` stays unnamed.
 * Type variables are counted apart, and become X, Y, Z, ... */
const Expr *rename_by_level(const Expr *e, Name (*name_for)(size_t level));
