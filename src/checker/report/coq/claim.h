/* A claim as a Coq theorem, which the checker of theory/ proves. */
#pragma once

#include "checker/check/verdict.h"

#define COQ_FILE_START "(* Written by gradcheck"

/* The verdict must have a derivation, and neither program a `perturb`. Fails if it is too large. */
void put_coq(Buffer *out, const Verdict *verdict);
