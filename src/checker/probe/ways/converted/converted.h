/* Contexts with the values that a semantics converts, if its downcasts do. */
#pragma once

#include "checker/probe/ways/way.h"

extern const Way WAY_CONVERTED;
