/* Random uses of the library's primitives, for comparing the evaluators. */
#pragma once

#include "base/random.h"
#include "trusted/core/form.h"

/* The text of a program that applies it to operands, many of them at some edge. */
const char *random_operation(Random *random, Prim prim);
