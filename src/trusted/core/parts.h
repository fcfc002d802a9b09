/* A node may have any number of parts. This is where a pass gets room for new ones. */
#pragma once

#include "base/heap.h"

enum { FEW_PARTS = 3 };

/* Room for `count` pointers to const T, which lasts to the end of the caller's block. It is on the
 * stack if they are few, as they nearly always are. */
#define PARTS_ROOM(T, count)                                                                       \
    ((count) <= FEW_PARTS ? (const T *[FEW_PARTS]){NULL} : NEW_ARRAY(const T *, count))
