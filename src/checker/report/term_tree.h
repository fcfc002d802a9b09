/* Elaborated terms as JSON trees, for other programs to read. The keys are a promise. */
#pragma once

#include "base/buffer.h"
#include "trusted/core/term.h"

/* One line, with no line end. Fails if it would be larger than MAX_PROOF_BYTES. */
void put_term_tree(Buffer *out, const Term *term);
