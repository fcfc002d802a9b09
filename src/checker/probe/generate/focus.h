/* A part of what the two programs returned, and the ways to go on from it. */
#pragma once

#include "checker/probe/generate/argument.h"
#include "checker/run/values/value.h"

typedef struct {
    const Expr *e; /* what a context writes to get it */
    const Type *type, *guide;
    Value left, right; /* NO_VALUE if that side has failed, or has not been run this far */
} Focus;

/* Its tag, by the right's value or else by the guide. */
TypeKind focus_tag(Focus focus);

/* The guide, narrowed by the tag and by all that the values and their wrappers will check. */
const Type *focus_guide(const Hints *hints, Focus focus);

/* A component of a pair. */
Focus focus_component(Focus pair, uint32_t part);

/* Moves through pairs, sums and lists to a function or a cell. False if it stops short of one, as
 * it may if the left has failed: any component can then show a new error. */
bool focus_descend(Chooser *chooser, Focus *focus, bool left_failed);

/* Calls a function, or reads or writes a cell. The result's `e` is NULL if the builder asks for a
 * breaking argument that does not exist. */
Focus focus_use(ArgumentBuilder *builder, Focus focus, bool left_failed);

/* A chain that reads a place where the two sides' cells hold different things; NULL if none is
 * found. It is a guess, since the casts of a read may hide the difference. */
const Expr *focus_difference(Focus focus);
