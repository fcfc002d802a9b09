/* Open addressing with linear probing. The capacity is a power of two, and a quarter of the slots
 * are kept empty, so that every search ends soon. */
#include "base/set.h"

#include <string.h>

#include "base/arith.h"
#include "base/heap.h"

struct SetSlot {
    uint64_t a, b;
    bool used;
};

static void grow(Set *set) {
    Set old = *set;
    size_t capacity = old.capacity ? 2 * old.capacity : 32;
    size_t bytes = capacity * sizeof(struct SetSlot);
    *set = (Set){.slots = memset(heap_alloc_bytes(bytes), 0, bytes), .capacity = capacity};
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].used)
            set_add(set, old.slots[i].a, old.slots[i].b);
}

/* Where the pair is, or else where it would go. */
static struct SetSlot *slot_for(const Set *set, uint64_t a, uint64_t b) {
    for (size_t i = (size_t)hash_words(a, b);; i++) {
        struct SetSlot *slot = &set->slots[i & (set->capacity - 1)];
        if (!slot->used || (slot->a == a && slot->b == b))
            return slot;
    }
}

bool set_add(Set *set, uint64_t a, uint64_t b) {
    if (4 * set->count >= 3 * set->capacity)
        grow(set);
    struct SetSlot *slot = slot_for(set, a, b);
    bool fresh = !slot->used;
    *slot = (struct SetSlot){a, b, true};
    set->count += fresh;
    return fresh;
}

bool set_has(const Set *set, uint64_t a, uint64_t b) {
    return set->slots && slot_for(set, a, b)->used;
}
