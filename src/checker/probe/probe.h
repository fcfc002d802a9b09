/* Probing: looking inside the functions and cells that two programs return, by putting both in the
 * same contexts. Contexts are listed small first, and then drawn from a fixed seed. */
#pragma once

#include "checker/probe/prober/probing.h"

/* `empty` is the validation in the empty context. What is found has been shrunk. */
Probing probe(const Validation *empty, CheckOptions options, ProbeGoal goal);
