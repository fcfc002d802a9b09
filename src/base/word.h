/* 64 bits that hold a number or an address, whatever the width of a pointer. The collectors see the
 * address in either case, since they look at every part of an object that could be a pointer. */
#pragma once

#include <stdint.h>

typedef uint64_t Word;

_Static_assert(sizeof(void *) <= sizeof(Word), "an address must fit in a word");

static inline Word word_of(const void *pointer) {
    return (uintptr_t)pointer;
}

static inline void *word_pointer(Word word) {
    return (void *)(uintptr_t)word; /* NOLINT(performance-no-int-to-ptr): that is its purpose */
}
