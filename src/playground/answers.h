/* One function for each kind of request. Each gives an object, or fails. */
#pragma once

#include "playground/request.h"

#define REQUEST_KINDS(X)                                                                           \
    X(check) X(proof) X(latex) X(annotations) X(step) X(compare) X(lattice) X(laws) X(fuzz)

#define X(kind) json_t *answer_##kind(const Request *request);
REQUEST_KINDS(X)
#undef X
