/* Values in a header, as in `left=["a: b", inl 1]`. They are compared as text, in a compact form:
 * what `run` prints, with no space after a comma. */
#pragma once

#include "base/source.h"

/* Where the value at the start of `rest` ends: at the first space that is not in a string, in
 * brackets, or after `inl` or `inr`. If a bracket is never closed, at the first space. */
uint32_t written_value_end(const Source *file, Span rest);

/* The compact form of a value in a header. Fails on a string that is ill formed. */
const char *written_value(const Source *file, Span span);

/* The compact form of a value as `run` prints it, which may have been cut short. */
const char *compact_value(const char *printed);

/* A compact value, as it can be saved in the file's encoding. */
const char *saveable_value(const Source *file, const char *value);
