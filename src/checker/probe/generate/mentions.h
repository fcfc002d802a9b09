/* Mentions: the constants and types that are likeliest to matter to two programs. */
#pragma once

#include "trusted/core/term.h"

/* What the two programs mention. */
typedef struct {
    Vec(int64_t) numbers; /* 0 and 1, then their constants, then the neighbours of those */
    Vec(const Type *) types;
    Vec(double) floats; /* 0 and 1, their constants, the special values, and then neighbours */
    Vec(const String *) strings;
    uint32_t kinds; /* a bit for each kind of type; all of them, if a tag is tested for */
    /* They use more than numbers, booleans, (), functions and pairs, or they use `;`. Only then do
     * contexts use more. */
    bool beyond_core;
    const Type *foreign; /* if they are polymorphic, it stands for their seals; otherwise NULL */
} Mentions;

Mentions mentions_of(const Term *left, const Term *right);

static inline bool mentions_kind(const Mentions *mentions, TypeKind kind) {
    return mentions->kinds >> kind & 1;
}
