/* Seeing things again before they are believed: two runs can differ by chance. */
#pragma once

#include "audit/project/search/evidence.h"

/* Runs the variant, on those tests, until each has been seen in it as often as a finding needs. */
void repeat_variant(Evidence *evidence, ProjectVariant *variant, TrackedTests tests);

/* The same for both sides of every blame. */
void repeat_blames(Evidence *evidence);

bool blame_is_repeated(const Evidence *evidence, const TrackedTest *test, Blame blame);
