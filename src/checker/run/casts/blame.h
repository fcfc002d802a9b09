/* Words for what a failed cast wanted and got. A seal goes by the name of its type variable. */
#pragma once

#include "checker/run/casts/cast.h"

/* As in "wanted Nat and got a boolean", or "a value sealed as `X`". */
const char *blame_wanted(const Blame *blame, bool as_int);
const char *blame_got(const Blame *blame);

/* The seal's name alone; NULL if there is no seal on that side, or if nobody named it. */
const char *blame_wanted_name(const Blame *blame);
const char *blame_got_name(const Blame *blame);

/* What to know about seals to mend it; NULL if it has nothing to do with them. */
const char *blame_seal_advice(const Blame *blame);
