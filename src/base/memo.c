#include "base/memo.h"

#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/fail.h"
#include "base/heap.h"

typedef struct {
    const Memo *function;
    const void *a, *b, *result;
} Entry;

/* Entries are kept in the order they came, so the recent ones, which are the ones asked for, share
 * cache lines. An open-addressed index finds them: each slot is 1 + an entry's place, or 0. Both
 * are in malloc memory, which the collector does not scan. */
enum { INITIAL_ENTRIES = 128, SLOTS_PER_ENTRY = 4, MOST_ENTRIES = 1 << 29 };

static Entry *entries;
static uint32_t *slots;
static size_t count, capacity;

static size_t first_slot(const Memo *function, const void *a, const void *b) {
    return (size_t)hash_words((uintptr_t)a + ((uintptr_t)function << 20), (uintptr_t)b);
}

static uint32_t *slot_at(size_t i) {
    return &slots[i & (SLOTS_PER_ENTRY * capacity - 1)];
}

static void append(Entry entry) {
    size_t i = first_slot(entry.function, entry.a, entry.b);
    while (*slot_at(i))
        i++;
    entries[count++] = entry;
    *slot_at(i) = (uint32_t)count;
}

/* Builds the index again. */
static void keep_entries(bool only_survivors) {
    size_t old_count = count;
    count = 0;
    memset(slots, 0, SLOTS_PER_ENTRY * capacity * sizeof *slots);
    for (size_t i = 0; i < old_count; i++) {
        Entry entry = entries[i];
        if (!only_survivors ||
            (heap_survives(entry.result) && heap_survives(entry.a) && heap_survives(entry.b)))
            append(entry);
    }
}

static void forget_the_dead(void) {
    keep_entries(true);
}

static void grow(void) {
    size_t wanted = capacity ? 2 * capacity : INITIAL_ENTRIES;
    if (wanted > MOST_ENTRIES)
        fail_out_of_memory();
    Entry *more_entries = realloc(entries, wanted * sizeof *entries);
    if (!more_entries)
        fail_out_of_memory();
    entries = more_entries;
    uint32_t *more_slots = realloc(slots, SLOTS_PER_ENTRY * wanted * sizeof *slots);
    if (!more_slots)
        fail_out_of_memory();
    slots = more_slots;
    capacity = wanted;
    keep_entries(false);
    heap_on_collection(forget_the_dead);
}

const void *memo_find(const Memo *function, const void *a, const void *b) {
    for (size_t i = first_slot(function, a, b); slots && *slot_at(i); i++) {
        const Entry *entry = &entries[*slot_at(i) - 1];
        if (entry->a == a && entry->b == b && entry->function == function)
            return entry->result;
    }
    return NULL;
}

const void *memo_store(const Memo *function, const void *a, const void *b, const void *result) {
    if (count == capacity)
        grow();
    append((Entry){function, a, b, result});
    return result;
}
