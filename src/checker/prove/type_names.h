/* The names that a program gives to its type variables, for messages. */
#pragma once

#include "trusted/core/print_type.h"
#include "trusted/core/term.h"

/* How to print a type that stands at that place in the source of `program`. */
Notation notation_at(const Term *program, Span span, bool as_int);
