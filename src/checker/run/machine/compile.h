/* The compiler from terms to the machine's instructions. */
#pragma once

#include "checker/run/casts/cast.h"

/* Extra instructions, which only some runs need. */
enum {
    COMPILE_LOGS = 1,     /* OP_LOG before each comparison */
    COMPILE_MEASURES = 2, /* OP_MEASURE at each cast and each function's entry */
    COMPILE_VARIANTS = 4,
};

/* Code for a term, as the body of a function. A free variable is a hole. The code points into
 * `term`, but does not keep it alive. */
const Instr *compile(const Term *term, const Semantics *semantics, unsigned extras);
