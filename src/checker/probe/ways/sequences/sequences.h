/* Sequences, which show what state does. Only programs beyond the core language get them. */
#pragma once

#include "checker/probe/ways/way.h"

extern const Way WAY_SEQUENCES;
