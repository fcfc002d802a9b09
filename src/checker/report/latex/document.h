/* A derivation as a standalone LaTeX document, for pdflatex and mathpartir. */
#pragma once

#include "checker/check/verdict.h"

/* The verdict must have a derivation. */
void put_latex(Buffer *out, const Verdict *verdict);
