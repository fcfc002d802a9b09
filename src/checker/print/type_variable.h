/* Names for the type variables of printed programs. */
#pragma once

#include "trusted/core/name.h"

/* `written`, with a number after it if it would hide one of `scope`, a type or a keyword. */
Name usable_type_variable(const Scope *scope, Name written);
