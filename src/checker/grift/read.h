/* Reading S-expressions, as Racket does for Grift. */
#pragma once

#include "checker/grift/sexp.h"

/* The whole text as one list. Fails on bad syntax, and on nesting past base/limits.h. */
Sexp sexp_read_all(const Source *source);
