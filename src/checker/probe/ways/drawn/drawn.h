/* Chains that are drawn at random, with coverage for a guide. */
#pragma once

#include "checker/probe/ways/way.h"

extern const Way WAY_DRAWN;
