/* Contexts that break one check of the precise types, since that is where new errors are. */
#pragma once

#include "checker/probe/ways/way.h"

extern const Way WAY_BROKEN;
