/* The functions that we take from libm. The command links them (base/maths.c). The library loads
 * them when they are first used (api/maths.c), since a client of its first release does not link
 * with -lm. */
#pragma once

#define UNARY_MATHS(X)                                                                             \
    X(round) X(floor) X(ceil) X(trunc) X(sin) X(cos) X(tan) X(asin) X(acos) X(atan) X(log) X(exp)
#define BINARY_MATHS(X) X(fmod) X(pow)

typedef double UnaryMaths(double x);
typedef double BinaryMaths(double x, double y);

typedef struct {
#define X(name) UnaryMaths *name;
    UNARY_MATHS(X)
#undef X
#define X(name) BinaryMaths *name;
    BINARY_MATHS(X)
#undef X
} Maths;

/* Fails if they cannot be loaded. */
const Maths *maths(void);
