/* The choices in an argument that need no other term: constants, lengths and tags. Each is the
 * simplest once `depth` has run out. */
#pragma once

#include "checker/probe/generate/builder.h"

const Expr *number_argument(const ArgumentBuilder *builder, uint32_t depth);
const Expr *float_argument(const ArgumentBuilder *builder, uint32_t depth);
const Expr *string_argument(const ArgumentBuilder *builder, uint32_t depth);

uint32_t length_for(const ArgumentBuilder *builder, uint32_t depth, uint32_t longest);

/* What to give where the type is `?`: the guide, each other tag, or a type from the programs. */
const Type *shape_for(const ArgumentBuilder *builder, const Type *guide, uint32_t depth);
