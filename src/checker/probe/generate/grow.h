/* Making a context from another: one use longer, or with one part changed. */
#pragma once

#include "checker/probe/generate/builder.h"

/* As focus_descend. It may stop at a sealed value if the context has seals. */
bool builder_descend(const ArgumentBuilder *builder, Focus *focus, bool left_failed);

/* Calls a function, reads or writes a cell, or unseals. The result's `e` is NULL if the builder
 * asks for a breaking argument that does not exist. */
Focus focus_use(ArgumentBuilder *builder, Focus focus, bool left_failed);

/* Takes the result, of that type, apart down to something usable, and uses that. If the left
 * has failed, it may instead stop at a part with neither in it. NULL if the builder asks for a
 * breaking argument that does not exist. */
const Expr *context_grow(ArgumentBuilder *builder, const Expr *context, const Type *type,
                         const Run *left, const Run *right);

/* A chain with one part of one argument made anew, mostly to suit `wanted`. */
const Expr *context_mutate(ArgumentBuilder *builder, const Expr *context, const Type *wanted);
