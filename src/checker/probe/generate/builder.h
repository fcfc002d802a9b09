/* What an argument is built from: choices, mentions, and the names that are in scope. */
#pragma once

#include "checker/probe/generate/chooser.h"
#include "checker/probe/generate/script.h"

/* The simplest term of a type that shares its parts could be huge, so none is built past this. */
enum { LARGEST_BUILT_TYPE = 2000 };

typedef struct ArgumentBuilder {
    Chooser *chooser;
    const Mentions *mentions;
    bool annotates;        /* may write a parameter's type, for semantics that read it */
    uint32_t breaks;       /* if not 0, context_grow gives breaking_argument number `breaks - 1` */
    Vec(Focus) parameters; /* in scope */
    Script *script;        /* the sequence that the argument is for; NULL in a chain */
    /* If not NULL, adds effects to the body of the innermost `fun`, whose result has that guide. */
    const Expr *(*with_effects)(struct ArgumentBuilder *, const Expr *body, const Type *result);
    bool reenters;             /* it is for a call that a callback makes */
    uint32_t seals;            /* in scope */
    uint64_t abstract;         /* a bit for the level of each that a `/\` binds */
    uint32_t sealed_constants; /* how many the context has so far */
} ArgumentBuilder;

/* Takes up the seals and the sealed constants of the context that is to be extended. */
void builder_resume(ArgumentBuilder *builder, const Expr *context);

/* A free choice, which is the first once the depth has run out. */
uint32_t pick(const ArgumentBuilder *builder, uint32_t depth, size_t bound, uint32_t percent_first);

/* Never true while contexts are being listed. */
bool chance(const ArgumentBuilder *builder, uint32_t percent);

int64_t mentioned_number(const ArgumentBuilder *builder);

/* A part of a type. Each part of `?` is `?`. */
static inline const Type *part_or_dyn(const Type *type, uint32_t index) {
    return index < type->arity ? type->parts[index] : DYN;
}

/* One of `count` candidates, oldest first. Half the time it is one of the newest. */
size_t mostly_recent(const ArgumentBuilder *builder, size_t count, size_t recent);

/* Something in the script that suits the place, or NULL to have a new value made. */
const Expr *known_value(ArgumentBuilder *builder, const Type *type, const Type *guide);
