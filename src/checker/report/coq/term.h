/* Core terms as theory/Syntax.v spells them: indented, with each variable's name in a comment. */
#pragma once

#include "checker/report/coq/file.h"
#include "trusted/core/term.h"

/* The term must be closed, and have no `perturb`. */
void coq_define_term(CoqFile *file, const char *name, const Term *term);
