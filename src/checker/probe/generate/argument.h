/* Arguments for probing functions.
 *
 * An argument must be consistent with a static type. Where that type is `?`, a more precise guide
 * says what would get past the programs' checks, and anything else would just break one. */
#pragma once

#include "checker/probe/generate/builder.h"

/* `guide` must be below `type`. */
const Expr *argument(ArgumentBuilder *builder, const Type *type, const Type *guide);

/* A part of one, in which free choices nest `depth` deep. */
const Expr *argument_part(ArgumentBuilder *builder, const Type *type, const Type *guide,
                          uint32_t depth);
