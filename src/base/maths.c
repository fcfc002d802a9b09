#include "base/maths.h"

#include <math.h>

const Maths *maths(void) {
#define X(name) .name = name,
    static const Maths linked = {UNARY_MATHS(X) BINARY_MATHS(X)};
#undef X
    return &linked;
}
