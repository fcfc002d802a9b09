/* What comes of one of the library's primitives. */
#pragma once

#include "trusted/core/form.h"

typedef struct {
    Literal result;    /* unless it fails or meets a limit */
    bool fails;        /* it gives ℧ */
    const char *limit; /* the one that it met, or NULL */
    size_t bytes;      /* how many it read or made, which is the measure of its work */
} Computed;

#define NUMBER_OUT_OF_RANGE ((Computed){.limit = "a number is out of range"})
#define NO_RESULT ((Computed){.fails = true})
