/* A type, a derivation or a perturbation has an array of parts, of any length. This is where a node
 * gets its own, and where a pass gets room for new ones. The functions take an array of pointers to
 * any one kind of node. */
#pragma once

#include <stdint.h>
#include <string.h>

#include "base/heap.h"

enum { FEW_PARTS = 3 };

/* Room for `count` pointers to const T, which lasts to the end of the caller's block. It is on the
 * stack if they are few, as they nearly always are. */
#define PARTS_ROOM(T, count)                                                                       \
    ((count) <= FEW_PARTS ? (const T *[FEW_PARTS]){NULL} : NEW_ARRAY(const T *, count))

/* The first two parts of any node may be read, and are NULL past its arity. */
enum { READABLE_PARTS = 2 };

/* The parts of a static node that has none. */
#define NO_PARTS(T) ((const T *const[READABLE_PARTS]){NULL})

static inline const void *part_at(const void *parts, uint32_t index) {
    const void *part;
    memcpy(&part, (const char *)parts + index * sizeof part, sizeof part);
    return part;
}

/* One pointer that stands for all of those parts, in that order; NULL for none. A node is
 * hash-consed under two keys: this, for all its parts but the last, and the last. */
const void *parts_key(uint32_t count, const void *parts);

/* A zeroed node of `size` bytes, with a copy of its parts directly after it. It keeps `key`, which
 * may be NULL, alive: if that died first, an equal node could be made again. */
void *node_with_parts(size_t size, uint32_t count, const void *parts, const void *key);
