/* Drawing the next steps of a script. */
#pragma once

#include "checker/probe/generate/builder.h"

/* The builder's script with that many more steps. */
const Expr *script_extend(ArgumentBuilder *builder, uint32_t steps);

/* The body of the innermost `fun`, which may now also record or count its calls, or call back into
 * the program. `result` is the guide for what it returns. */
const Expr *script_callback(ArgumentBuilder *builder, const Expr *body, const Type *result);
