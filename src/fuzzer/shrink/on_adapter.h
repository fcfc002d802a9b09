/* Shrinking a counterexample on an implementation that may take seconds to start. */
#pragma once

#include "fuzzer/shrink/on_machine.h"

/* The result is not yet confirmed. None of `setup`'s known causes explains it, unless it is
 * `failed` itself. */
LawTest shrink_by_adapter(const TestSetup *setup, const Grammar *grammar, Recipe recipe,
                          LawTest failed, Onlooker onlooker);
