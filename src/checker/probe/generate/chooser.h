/* A source of choices. One generator, in which choice 0 is always the simplest, can then be run
 * at random or be made to list all that it can produce, small first. */
#pragma once

#include "base/random.h"

enum { LISTED_CHOICES = 32 };

typedef struct {
    Random *random; /* NULL when listing */
    uint32_t picks[LISTED_CHOICES], bounds[LISTED_CHOICES];
    uint32_t count;
} Chooser;

/* From 0 to bound - 1. */
uint32_t choose(Chooser *chooser, uint32_t bound);

/* The same, but at random it is 0 at that chance before the others get a turn. */
uint32_t choose_mostly_first(Chooser *chooser, uint32_t bound, uint32_t percent);

/* When listing: the sum of the choices just made. */
uint32_t chooser_cost(const Chooser *chooser);

/* When listing: moves to the next choices whose sum is at most `cost`. False after the last. */
bool chooser_next(Chooser *chooser, uint32_t cost);
