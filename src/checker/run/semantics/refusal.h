/* A semantics that does not define polymorphism refuses it, before anything runs. */
#pragma once

#include "checker/run/casts/cast.h"

/* A part of `term` that the semantics does not run, or NULL. */
const Term *refused_part(const Semantics *semantics, const Term *term);

/* Names the semantics and that part's form. */
const char *refusal_text(const Semantics *semantics, const Term *part);

/* Fails at such a part, if there is one. `source` may be NULL. */
void require_runnable(const Semantics *semantics, const Source *source, const Term *term);
