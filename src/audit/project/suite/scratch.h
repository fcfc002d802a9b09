/* The lifetime of a project's scratch copies. */
#pragma once

#include "audit/project/suite/copies.h"

/* The copies last as long as `body`, however it ends. Signals are caught meanwhile, as
 * interrupt_deferred does. */
void scratch_with(ScratchSettings settings, void (*body)(Scratch *, void *), void *data);
