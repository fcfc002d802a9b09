/* The parts of an argument that make, open and pass on sealed values. See context/seals.h. */
#pragma once

#include "checker/probe/generate/builder.h"

/* The type as a term writes it, where the builder now is. */
const Type *type_written(const ArgumentBuilder *builder, const Type *type);

/* Whether it is a seal that the context made, and so can open. */
bool is_own_seal(const ArgumentBuilder *builder, const Type *type);

/* One of those, mostly the newest; NULL if there is none. */
const Type *some_own_seal(const ArgumentBuilder *builder);

/* Brings a new seal into scope. Gives `e`, which is the polymorphic focus at that seal. */
Focus focus_instance(ArgumentBuilder *builder, Focus polymorphic, const Expr *e);

/* Unseals the focus, or tests its seal if that is not known. The focus itself if the context has
 * no seal to do that with. */
Focus focus_unsealed(const ArgumentBuilder *builder, Focus sealed);

/* Makes any other part of an argument, in which free choices nest `depth` deep. */
typedef const Expr *PartMaker(ArgumentBuilder *builder, const Type *type, const Type *guide,
                              uint32_t depth);

/* `/\X . M`, for a `shape` that is a `forall`. */
const Expr *polymorphic_argument(ArgumentBuilder *builder, PartMaker *make, const Type *type,
                                 const Type *shape, uint32_t depth);

/* A value under that seal, if there is a way to get one. */
const Expr *sealed_argument(ArgumentBuilder *builder, PartMaker *make, const Type *seal,
                            uint32_t depth);
