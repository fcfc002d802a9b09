/* Small contexts, all of them in order, since most differences show in one. */
#pragma once

#include "checker/probe/ways/way.h"

extern const Way WAY_LISTED;
