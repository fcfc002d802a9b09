#include "checker/prove/grid.h"

#include "base/fail.h"
#include "base/limits.h"

typedef struct {
    Grid *grid;
    uint64_t **dead; /* a row of bits for each i, each allocated when first needed */
} Walk;

static bool is_dead(const Walk *w, Cell cell) {
    return w->dead && w->dead[cell.i] && (w->dead[cell.i][cell.j / 64] >> (cell.j % 64) & 1);
}

static void mark_dead(Walk *w, Cell cell) {
    if (++*w->grid->dead_ends > MAX_DEAD_ENDS)
        fail("the search for a derivation reached its limit of %d million pairs of casts",
             MAX_DEAD_ENDS / 1000000);
    if (!w->dead)
        w->dead = NEW_ARRAY(uint64_t *, w->grid->left.casts + 1);
    if (!w->dead[cell.i]) {
        size_t bytes = (w->grid->right.casts / 64 + 1) * sizeof(uint64_t);
        w->dead[cell.i] = memset(heap_alloc_bytes(bytes), 0, bytes);
    }
    w->dead[cell.i][cell.j / 64] |= (uint64_t)1 << (cell.j % 64);
}

static bool can_enter(const Walk *w, Cell cell) {
    Grid *grid = w->grid;
    if (cell.i > grid->left.casts || cell.j > grid->right.casts || is_dead(w, cell))
        return false;
    if (type_below(grid->left.layers[cell.i]->type, grid->right.layers[cell.j]->type))
        return true;
    if (cell.i + cell.j > grid->blocked.i + grid->blocked.j)
        grid->blocked = cell;
    return false;
}

uint32_t grid_find_path(Grid *grid, Cell *path) {
    Walk w = {grid, NULL};
    path[0] = grid->blocked = (Cell){0, 0};
    uint32_t length = can_enter(&w, path[0]);
    while (length > 0) {
        Cell at = path[length - 1];
        if (at.i == grid->left.casts && (grid->any_column || at.j == grid->right.casts))
            break;
        if (can_enter(&w, (Cell){at.i + 1, at.j}))
            path[length++] = (Cell){at.i + 1, at.j};
        else if (can_enter(&w, (Cell){at.i, at.j + 1}))
            path[length++] = (Cell){at.i, at.j + 1};
        else
            mark_dead(&w, path[--length]);
    }
    return length;
}
