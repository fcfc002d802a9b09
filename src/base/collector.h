/* What base/heap.c asks of a collector. The command is linked with Boehm's (base/boehm.c), and the
 * library with one that shares nothing with its host (api/collector.c). Both are conservative: any
 * word that points into an object keeps it alive. Each allocator gives NULL if memory runs out. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* For a program of our own: called once, by its first thread, which then allocates nothing. */
void collector_start(void);

/* The calling thread is now the only one that allocates, and its frames end at `stack_base`. */
void collector_enter(void *stack_base);

/* Fills an empty list with objects of `size` bytes, a multiple of HEAP_GRANULE up to HEAP_SMALL.
 * Each is zero but for its first word, which links to the next. A collection may empty the list. */
void collector_refill(void **list, size_t size);

/* More than HEAP_SMALL zeroed bytes that may hold pointers; any number of bytes that may not. */
void *collector_alloc(size_t size);
void *collector_alloc_bytes(size_t size);

/* Only in WebAssembly, where src/playground/ defines it: a copy of the locals of every call. */
const char *collector_spill_locals(size_t *length);

/* See heap_on_collection and heap_survives. */
void collector_on_marked(void (*listener)(void));
bool collector_survives(const void *object);
