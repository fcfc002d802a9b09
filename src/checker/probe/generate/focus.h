/* A part of what the two programs returned, and the ways to go on from it. */
#pragma once

#include "checker/probe/generate/chooser.h"
#include "checker/probe/generate/mentions.h"
#include "checker/run/values/value.h"
#include "trusted/read/expr.h"

enum { MOST_ITEMS_SCANNED = 100000 };

typedef struct {
    const Expr *e; /* what a context writes to get it */
    const Type *type, *guide;
    Value left, right; /* NO_VALUE if that side has failed, or has not been run this far */
} Focus;

/* One that has not been run. */
static inline Focus focus_on(const Expr *e, const Type *type, const Type *guide) {
    return (Focus){e, type, guide, NO_VALUE, NO_VALUE};
}

/* Its tag, by the right's value or else by the guide. */
TypeKind focus_tag(Focus focus);

/* The guide, narrowed by the tag and by all that the values and their wrappers will check. */
const Type *focus_guide(const Mentions *mentions, Focus focus);

/* False for NO_VALUE. */
bool has_tag(Value v, TypeKind tag);

/* `type` if it has that tag, and otherwise the least precise type that does. Which seal a
 * value has is not known, so for that tag it is `?`. */
const Type *with_tag(const Type *type, TypeKind tag);

/* `e`, which gives that part of the focus, with no values yet. */
Focus focus_part(Focus focus, uint32_t part, const Expr *e);

/* What a cell holds. `index` is NULL for a reference. */
Focus focus_read(Focus cell, const Expr *index);

/* A component of a pair. */
Focus focus_component(Focus pair, uint32_t part);

/* Moves through pairs, sums and lists to something usable. False if it stops short of one, as
 * it may if the left has failed: any component can then show a new error. */
bool focus_descend(Chooser *chooser, Focus *focus, bool left_failed);

/* The same for a context with seals of its own, which may stop at a sealed value too. */
bool focus_descend_to_sealed(Chooser *chooser, Focus *focus, bool left_failed);

/* A chain that reads a place where the two sides' cells hold different things; NULL if none is
 * found. It is a guess, since the casts of a read may hide the difference. */
const Expr *focus_difference(Focus focus);
