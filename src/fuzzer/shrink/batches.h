/* Shrinking a counterexample on an implementation that may take seconds to start. */
#pragma once

#include "fuzzer/shrink/shrinker.h"

/* The new `best` is not yet confirmed. No known cause explains it, unless it is unchanged. */
void shrink_in_batches(Shrinker *shrinker);
