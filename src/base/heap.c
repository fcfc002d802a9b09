/* Nearly all objects are small, so each small size has a free list, which the collector fills with
 * many objects at a time. Most allocations are then the few inline instructions of heap_alloc. */
#include "base/heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "base/collector.h"
#include "base/unwind.h"

void *heap_free_lists[HEAP_SMALL / HEAP_GRANULE + 1];

void heap_start(void) {
    if (HEAP_IS_COLLECTED)
        collector_start();
}

void heap_enter(void *stack_base) {
    if (HEAP_IS_COLLECTED)
        collector_enter(stack_base);
}

void heap_on_collection(void (*forget)(void)) {
    collector_on_marked(forget);
}

bool heap_survives(const void *object) {
    return collector_survives(object);
}

static void *checked(void *memory) {
    if (!memory)
        unwind(NULL);
    return memory;
}

/* A large block is about to be filled, and a page fault for each 4 KB of it is costly. */
static void *with_huge_pages(void *memory, size_t size) {
#ifdef MADV_HUGEPAGE
    enum { HUGE_PAGE = 2 << 20 };
    size_t skip = -(uintptr_t)memory % HUGE_PAGE;
    if (size >= skip + HUGE_PAGE)
        madvise((char *)memory + skip, (size - skip) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)size;
#endif
    return memory;
}

void *heap_alloc_slowly(size_t size) {
    if (size == 0)
        size = 1;
    if (!HEAP_IS_COLLECTED)
        return checked(calloc(1, size));
    if (size > HEAP_SMALL)
        return with_huge_pages(checked(collector_alloc(size)), size);
    size_t granules = (size + HEAP_GRANULE - 1) / HEAP_GRANULE;
    void **list = &heap_free_lists[granules];
    if (!*list)
        collector_refill(list, granules * HEAP_GRANULE);
    void **object = checked(*list);
    *list = *object;
    *object = NULL;
    return object;
}

void *heap_alloc_bytes(size_t size) {
    if (!HEAP_IS_COLLECTED)
        return checked(malloc(size ? size : 1));
    return with_huge_pages(checked(collector_alloc_bytes(size)), size);
}

void *heap_copy(const void *object, size_t size) {
    void *copy = heap_alloc(size);
    return size ? memcpy(copy, object, size) : copy;
}
