/* Constants in an adapter's language. */
#pragma once

#include "adapter/read/adapter.h"

/* A form with no parts, and the text for each of its placeholders. */
typedef struct {
    Form form;
    const char *texts[3];
} Atom;

/* For a string, the syntax must have an `escape`. */
Atom atom_of(const Syntax *syntax, Constant constant);
