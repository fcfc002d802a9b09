/* LZ78 reads stretches for as long as they spell a phrase that it has already written. At the first
 * one that does not, it writes a new phrase: the old one, and that stretch. So the phrases of a
 * loop grow longer each time round, and there are few of them. */
#include "checker/report/html/timeline.h"

#include "base/arith.h"

typedef struct {
    const Term *cause; /* NULL in a free slot */
    uint64_t steps;
    uint32_t prefix;
    uint32_t number; /* an index plus one */
} PackerEntry;

/* One hash table numbers both phrases and causes: a cause is filed as a stretch of no steps. */
typedef struct {
    Timeline timeline;
    PackerEntry *slots;
    size_t capacity;
} Packer;

/* The slot for that key, which is claimed with the number 0 if the key is new. */
static PackerEntry *entry_for(Packer *packer, uint32_t prefix, Stretch stretch) {
    const uint64_t odd = UINT64_C(0x9E3779B97F4A7C15);
    uint64_t hash = (((uintptr_t)stretch.cause * odd + stretch.steps) * odd + prefix) * odd;
    for (size_t i = hash >> 32;; i++) {
        PackerEntry *slot = &packer->slots[i % packer->capacity];
        if (!slot->cause)
            *slot = (PackerEntry){stretch.cause, stretch.steps, prefix, 0};
        if (slot->cause == stretch.cause && slot->steps == stretch.steps && slot->prefix == prefix)
            return slot;
    }
}

static uint32_t cause_index(Packer *packer, const Term *cause) {
    PackerEntry *slot = entry_for(packer, 0, (Stretch){cause, 0});
    if (slot->number == 0) {
        VEC_PUSH(&packer->timeline.causes, cause);
        slot->number = (uint32_t)packer->timeline.causes.count;
    }
    return slot->number - 1;
}

/* Returns the number of the phrase that is still being matched, or 0 if one was just written. */
static uint32_t extend(Packer *packer, uint32_t prefix, Stretch stretch, bool last) {
    PackerEntry *slot = entry_for(packer, prefix, stretch);
    if (slot->number != 0 && !last)
        return slot->number;
    VEC_PUSH(&packer->timeline.phrases,
             (Phrase){prefix, cause_index(packer, stretch.cause), stretch.steps});
    slot->number = (uint32_t)packer->timeline.phrases.count;
    return 0;
}

static bool is_full(const Timeline *timeline) {
    return timeline->phrases.count == MAX_PHRASES || timeline->causes.count == MAX_CAUSES;
}

Timeline timeline_of(const Trace *trace) {
    size_t count = trace->stretches.count;
    /* Each phrase claims two slots at most, so the table is never more than half full. */
    Packer packer = {.capacity = 4 * MIN(count, (size_t)MAX_PHRASES) + 1};
    packer.slots = NEW_ARRAY(PackerEntry, packer.capacity);
    uint64_t room = MAX_TIMELINE_STEPS;
    uint32_t prefix = 0;
    size_t i = 0;
    for (; i < count && room > 0 && !is_full(&packer.timeline); i++) {
        Stretch stretch = trace->stretches.items[i];
        packer.timeline.cut = stretch.steps > room;
        stretch.steps = MIN(stretch.steps, room);
        room -= stretch.steps;
        prefix = extend(&packer, prefix, stretch, i + 1 == count || room == 0);
    }
    packer.timeline.cut |= trace->cut || i < count;
    return packer.timeline;
}
