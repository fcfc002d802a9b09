/* The library's primitives that read or make strings. None depends on the locale. */
#pragma once

#include "checker/run/library/computed.h"

/* As C's `%.*f`, but that every NaN is `nan`. */
Computed format_float(double x, double places);

Computed char_of_code(int64_t code);

/* These two are of the first character. Its name is as Scheme writes it: `#\a`, `#\space`. */
Computed char_code(const String *s);
Computed char_name(const String *s);

/* Each reads a value from the start of a string, and says in `bytes` how far it read. Its time
 * does not depend on what follows. All but the last skip white space first. */
Computed scan_int(const String *s);
Computed scan_float(const String *s);
Computed scan_bool(const String *s);
Computed scan_char(const String *s);

/* What is left of `s` after that scan of it. It shares the bytes. */
Computed after_scan(const String *s, Computed scan);
