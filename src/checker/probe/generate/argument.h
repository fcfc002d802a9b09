/* Arguments for probing functions.
 *
 * An argument must be consistent with a static type. Where that type is `?`, a more precise guide
 * says what would get past the programs' checks, and anything else would just break one. */
#pragma once

#include "checker/probe/generate/builder.h"

/* `guide` must be below `type`. */
const Expr *argument(ArgumentBuilder *builder, const Type *type, const Type *guide);
