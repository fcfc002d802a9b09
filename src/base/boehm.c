/* The command's collector. It is entered once in a process. */
#include "base/collector.h"

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <signal.h>

#include "base/heap.h"

/* The collector's own kind pads each object by a byte and so does not scan its last word. Ours
 * takes exact sizes and scans them whole. */
static int exact_kind;
static void (*on_marked)(void);

/* The higher the divisor, the less is allocated between collections for the same live data. While
 * the heap is small, time matters more than room. */
static void pace_collections(void) {
    enum { SMALL_HEAP_BYTES = 16 << 20, RARELY = 1, AS_USUAL = 3 };
    GC_set_free_space_divisor(GC_get_heap_size() < SMALL_HEAP_BYTES ? RARELY : AS_USUAL);
}

static void on_collection_event(GC_EventType event) {
    if (event == GC_EVENT_END)
        pace_collections();
    if (event == GC_EVENT_RECLAIM_START && on_marked)
        on_marked();
}

/* Boehm takes two signals, SIGXCPU among them, to stop other threads. It has none to stop here. */
static void start_without_signals(void) {
    const int taken[2] = {GC_get_suspend_signal(), GC_get_thr_restart_signal()};
    struct sigaction actions[2];
    bool saved[2];
    sigset_t mask;
    pthread_sigmask(SIG_SETMASK, NULL, &mask);
    for (int i = 0; i < 2; i++)
        saved[i] = sigaction(taken[i], NULL, &actions[i]) == 0;
    GC_init();
    for (int i = 0; i < 2; i++)
        if (saved[i])
            sigaction(taken[i], &actions[i], NULL);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
}

/* As gc.h asks, the first thread starts the collector, which is told that the process will fork.
 * That thread then leaves it, so a collection has no other thread to stop or to scan. */
void collector_start(void) {
    GC_set_handle_fork(1);
    GC_set_markers_count(1);
    GC_set_dont_precollect(1);
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_set_max_retries(2);
    start_without_signals();
    GC_expand_hp(HEAP_INITIAL_BYTES);
    exact_kind = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 1, 1);
    GC_set_on_collection_event(on_collection_event);
    GC_allow_register_threads();
    GC_unregister_my_thread();
}

void collector_enter(void *stack_base) {
    GC_register_my_thread(&(struct GC_stack_base){.mem_base = stack_base});
}

void collector_refill(void **list, size_t size) {
    GC_generic_malloc_many(size, exact_kind, list);
}

void *collector_alloc(size_t size) {
    return GC_malloc(size);
}

void *collector_alloc_bytes(size_t size) {
    return GC_malloc_atomic(size);
}

void collector_on_marked(void (*listener)(void)) {
    on_marked = listener;
}

bool collector_survives(const void *object) {
    return !GC_is_heap_ptr(object) || GC_is_marked(object);
}
