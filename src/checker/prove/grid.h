/* The order in which to strip two stacks of casts.
 *
 * Cell (i, j) is the claim with i casts stripped from the left and j from the right. It is open if
 * the left type is below the right type there. A derivation is a path of open cells. No greedy
 * order finds one whenever there is one, so the search backtracks, visiting each cell once. */
#pragma once

#include "trusted/core/term.h"

/* layers[i] is the term with i casts stripped, so layers[casts] is not a cast. */
typedef struct {
    const Term **layers;
    uint32_t casts;
} CastStack;

typedef struct {
    uint32_t i, j;
} Cell;

typedef struct {
    CastStack left, right;
    bool any_column;     /* the left is `err`, so the right's casts need not all be stripped */
    uint64_t *dead_ends; /* counts cells given up on, to bound a whole search */
    Cell blocked;        /* if there is no path, a closed cell as far in as any that was met */
} Grid;

/* Fills `path`, which has room for all the casts and one more. Returns its length, or 0. */
uint32_t grid_find_path(Grid *grid, Cell *path);
