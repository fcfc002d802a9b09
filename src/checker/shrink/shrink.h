/* Shrinking: making terms smaller for as long as they keep some property. */
#pragma once

#include "trusted/read/expr.h"

enum { MOST_SHRUNK_TOGETHER = 2 };

/* It is shown terms that may be ill typed or not closed. */
typedef bool Property(void *data, const Expr *const *terms);

/* Replaces the terms by smaller ones that have the property, asking at most `tries` times. They
 * must differ only in their annotations, and each edit is made to all of them alike. */
void shrink(const Expr **terms, size_t count, Property *holds, void *data, uint32_t tries);
