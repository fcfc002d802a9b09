/* Allocation. All memory is collected, so nothing is ever freed; running out raises a failure. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* AddressSanitizer cannot see overflows in collected objects, so its builds use calloc. */
#ifdef GRADCHECK_CALLOC
enum { HEAP_IS_COLLECTED = 0 };
#else
enum { HEAP_IS_COLLECTED = 1 };
#endif

enum { HEAP_GRANULE = 16, HEAP_SMALL = 512 };

/* Large enough that collections are rare, and small enough to stay in the cache. */
enum { HEAP_INITIAL_BYTES = 2 << 20 };

/* For a `main` to call, once, before any thread enters the heap. The library has no need of it. */
void heap_start(void);

/* Makes the calling thread the one that allocates, with its frames up to `stack_base` as roots.
 * In the library they are the only roots: there, a static variable keeps nothing alive. */
void heap_enter(void *stack_base);

/* `forget` runs in each collection, when heap_survives can tell the living from the dead. It takes
 * the start of an object, or any address outside the heap. */
void heap_on_collection(void (*forget)(void));
bool heap_survives(const void *object);

extern void *heap_free_lists[HEAP_SMALL / HEAP_GRANULE + 1];
void *heap_alloc_slowly(size_t size);

/* Zeroed memory that may hold pointers. */
static inline void *heap_alloc(size_t size) {
    if (size > HEAP_SMALL)
        return heap_alloc_slowly(size);
    void **list = &heap_free_lists[(size + HEAP_GRANULE - 1) / HEAP_GRANULE];
    void **object = *list;
    if (!object)
        return heap_alloc_slowly(size);
    *list = *object;
    *object = NULL;
    return object;
}

/* Uninitialised memory that keeps nothing else alive. */
void *heap_alloc_bytes(size_t size);

void *heap_copy(const void *object, size_t size);

#define NEW(T) ((T *)heap_alloc(sizeof(T)))
#define NEW_ARRAY(T, count) ((T *)heap_alloc(sizeof(T) * (count)))
