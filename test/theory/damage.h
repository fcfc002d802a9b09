/* Random changes to a proof file, or to the programs that it is about. Some do no harm. */
#pragma once

#include "base/buffer.h"
#include "base/random.h"
#include "trusted/core/term.h"

typedef struct {
    Buffer proof;
    const Term *left, *right;
} Submission;

enum { DAMAGE_KINDS = 26 };

const char *damage_name(uint32_t kind);

/* False if that kind of damage finds no place in it. */
bool damage(Random *random, uint32_t kind, const Submission *sound, Submission *damaged);
