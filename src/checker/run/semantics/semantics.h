/* The list of cast semantics. To add one, write a file here that defines a Semantics, which
 * checker/run/casts/cast.h explains, and name it below and in semantics.c. */
#pragma once

#include "checker/run/casts/cast.h"

extern const Semantics EAGER, TRANSIENT, CONCRETE, COERCIVE, MONOTONIC, COPYING, SPACE_EFFICIENT;

/* Ended by NULL. */
extern const Semantics *const ALL_SEMANTICS[];

/* NULL if there is none of that name. */
const Semantics *semantics_named(const char *name);

/* "natural, eager, ..." */
const char *semantics_names(void);
