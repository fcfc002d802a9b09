/* Floats and strings as text. Programs and results write them alike, whatever the locale. */
#pragma once

#include <string.h>

#include "base/source.h"

/* Valid UTF-8, which may hold NULs. */
typedef struct {
    const char *bytes;
    size_t length;
    size_t code_points;
} String;

/* Does not copy the bytes. */
const String *string_new(const char *bytes, size_t length);

static inline bool string_equal(const String *a, const String *b) {
    return a->length == b->length && memcmp(a->bytes, b->bytes, a->length) == 0;
}

static inline uint64_t float_bits(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

static inline double float_of_bits(uint64_t bits) {
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* Equality of results and constants: the same bits, with all NaNs as one. */
bool float_same(double x, double y);

/* In the fewest digits that read back: `3.0`, `1.0e16`, `1.5e-5`, `inf`, `nan`. */
void put_float(Buffer *out, double x);

/* In quotes, with JSON's escapes. */
void put_string(Buffer *out, const String *string);

/* These read the literal at `*at` in the source's text, and move `*at` past it. They fail, with the
 * position, if it is ill formed. A float is digits, a point, digits, and perhaps an exponent. */
double read_float(const Source *source, const char **at);
const String *read_string(const Source *source, const char **at);
