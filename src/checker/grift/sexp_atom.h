/* Racket's spellings of numbers, characters and strings. */
#pragma once

#include "checker/grift/sexp.h"

/* Whether the word at `span` is a number. Grift reads decimals exactly, so without `#i` one whose
 * value is whole, such as `2.0`, is an integer. Fails if it is out of range. */
bool sexp_read_number(const Source *source, Span span, Sexp *number);

/* These read from the `#\` or the `"` at `start`, and the result's span says how far. */
Sexp sexp_read_char(const Source *source, uint32_t start);
Sexp sexp_read_string(const Source *source, uint32_t start);

/* The value of a digit, or -1 if that radix has no such digit. */
int sexp_digit(char c, int radix);
