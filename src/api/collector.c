/* The library's collector: conservative mark and lazy sweep, over memory from malloc.
 *
 * Boehm's is one to a process, with its threads, signals and settings, so a guest cannot use it
 * without disturbing a host that does. Nor can a guest carry a copy: the usual libgc.a cannot be
 * linked into a shared object. With one thread, and its stack as the only root, little is needed.
 *
 * A block holds small objects of one size, or one large object.
 *
 * With -DGRADCHECK_COLLECT_ALWAYS, every object has a block to itself, every allocation collects,
 * and what is freed is poisoned. An object that is used but not kept alive then shows at once. */
#include "base/collector.h"

#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/heap.h"

#ifdef GRADCHECK_COLLECT_ALWAYS
enum { COLLECTS_ALWAYS = 1 };
#else
enum { COLLECTS_ALWAYS = 0 };
#endif

enum { BLOCK_BYTES = 32 << 10, SIZES = HEAP_SMALL / HEAP_GRANULE + 1 };

typedef struct Block {
    struct Block *next; /* among the unswept or the spare */
    char *objects;
    size_t object_size, count;
    bool has_pointers, has_survivors;
    bool marks[];
} Block;

typedef struct {
    const char *start, *end;
    Block *block;
} Range;

typedef struct {
    Range *items;
    size_t count, capacity;
} Ranges;

static Ranges blocks;            /* all in use; sorted by address during a collection */
static Ranges unscanned;         /* marked objects whose words are yet to be followed */
static Block *unswept[2][SIZES]; /* by has_pointers, then by size */
static Block *spare;             /* empty blocks for small objects */
static void *free_bytes[SIZES];  /* as heap_free_lists, for objects without pointers */
static size_t allocated, allowance = HEAP_INITIAL_BYTES;
static const char *stack_base;
static void (*on_marked)(void);

static bool is_small(size_t size) {
    return !COLLECTS_ALWAYS && size <= HEAP_SMALL;
}

static bool push(Ranges *ranges, Range range) {
    if (ranges->count == ranges->capacity) {
        size_t wanted = ranges->capacity ? 2 * ranges->capacity : 256;
        Range *grown = realloc(ranges->items, wanted * sizeof *grown);
        if (!grown)
            return false;
        ranges->items = grown;
        ranges->capacity = wanted;
    }
    ranges->items[ranges->count++] = range;
    return true;
}

/* Marking */

static int by_address(const void *a, const void *b) {
    uintptr_t first = (uintptr_t)((const Range *)a)->start;
    uintptr_t second = (uintptr_t)((const Range *)b)->start;
    return (first > second) - (first < second);
}

/* If every allocation collects, all but the last block are in order already. */
static void sort_blocks(void) {
    if (!blocks.count)
        return;
    if (!COLLECTS_ALWAYS) {
        qsort(blocks.items, blocks.count, sizeof *blocks.items, by_address);
        return;
    }
    size_t place = blocks.count - 1;
    Range only_new = blocks.items[place];
    for (; place > 0 && by_address(&blocks.items[place - 1], &only_new) > 0; place--)
        blocks.items[place] = blocks.items[place - 1];
    blocks.items[place] = only_new;
}

static bool contains(const Range *range, uintptr_t address) {
    return (uintptr_t)range->start <= address && address < (uintptr_t)range->end;
}

/* An object mostly points to its neighbours, so the last block found is tried first. */
static Block *block_at(uintptr_t address) {
    static size_t last;
    if (last < blocks.count && contains(&blocks.items[last], address))
        return blocks.items[last].block;
    const Range *range = blocks.items;
    if (!blocks.count || address < (uintptr_t)range->start)
        return NULL;
    for (size_t count = blocks.count; count > 1; count -= count / 2) {
        if ((uintptr_t)range[count / 2].start <= address)
            range += count / 2;
    }
    if (!contains(range, address))
        return NULL;
    last = (size_t)(range - blocks.items);
    return range->block;
}

static size_t place_in(const Block *block, uintptr_t address) {
    return (address - (uintptr_t)block->objects) / block->object_size;
}

/* The marking functions return false if there is no memory to go on with. */
static bool mark(uintptr_t address) {
    Block *block = block_at(address);
    if (!block)
        return true;
    size_t place = place_in(block, address);
    if (block->marks[place])
        return true;
    block->marks[place] = block->has_survivors = true;
    allowance += block->object_size;
    const char *object = block->objects + place * block->object_size;
    return !block->has_pointers ||
           push(&unscanned, (Range){object, object + block->object_size, block});
}

static bool mark_from(Range range) {
    unscanned.count = 0;
    for (;;) {
        for (const char *at = range.start; at < range.end; at += sizeof(uintptr_t)) {
            uintptr_t word;
            memcpy(&word, at, sizeof word);
            if (!mark(word))
                return false;
        }
        if (!unscanned.count)
            return true;
        range = unscanned.items[--unscanned.count];
    }
}

#ifdef __wasm__

/* The stack in memory holds only the variables whose addresses are taken. */
static bool mark_from_stack(void) {
    size_t length;
    const char *locals = collector_spill_locals(&length);
    const char *top = __builtin_frame_address(0);
    allowance += length + (size_t)(stack_base - top);
    return mark_from((Range){locals, locals + length, NULL}) &&
           mark_from((Range){top, stack_base, NULL});
}

#else

/* The stack grows downwards. A setjmp may scramble the registers that it saves, so the compiler is
 * asked to save them too. */
static bool mark_from_stack(void) {
    jmp_buf registers;
#ifdef __GNUC__
    __builtin_unwind_init();
#endif
    (void)setjmp(registers);
    allowance += (uintptr_t)stack_base - (uintptr_t)&registers;
    return mark_from((Range){(const char *)&registers, stack_base, NULL});
}

#endif

static void set_all_marks(bool marked) {
    for (size_t i = 0; i < blocks.count; i++) {
        Block *block = blocks.items[i].block;
        block->has_survivors = marked;
        memset(block->marks, marked, block->count);
    }
}

/* Sweeping */

static void add_to(Block **list, Block *block) {
    block->next = *list;
    *list = block;
}

static Block *take_from(Block **list) {
    Block *block = *list;
    if (block)
        *list = block->next;
    return block;
}

static void free_spare_blocks(void) {
    while (spare)
        free(take_from(&spare));
}

/* The poison reads as a pointer to nowhere, also as a Value. The block is held back for a while, or
 * malloc would hand it out again at once. */
static void poison_and_free(Block *block) {
    enum { POISON = 0xD8, HELD_BACK = 1 << 14 };
    static Block *held[HELD_BACK];
    static size_t next;
    memset(block->objects, POISON, block->object_size);
    free(held[next]);
    held[next] = block;
    next = (next + 1) % HELD_BACK;
}

/* Keeps as many empty blocks as will be needed before the next collection, and frees the rest. */
static void sort_out_blocks(void) {
    size_t kept = 0;
    size_t spare_bytes = 0;
    free_spare_blocks();
    memset(unswept, 0, sizeof unswept);
    for (size_t i = 0; i < blocks.count; i++) {
        Block *block = blocks.items[i].block;
        bool small = is_small(block->object_size);
        if (block->has_survivors) {
            blocks.items[kept++] = blocks.items[i];
            if (small)
                add_to(&unswept[block->has_pointers][block->object_size / HEAP_GRANULE], block);
        } else if (small && spare_bytes < allowance) {
            spare_bytes += BLOCK_BYTES;
            add_to(&spare, block);
        } else if (COLLECTS_ALWAYS) {
            poison_and_free(block);
        } else {
            free(block);
        }
    }
    blocks.count = kept;
}

/* The next collection is due when as much has been allocated as this one had to mark. */
static void collect(void) {
    allocated = 0;
    allowance = HEAP_INITIAL_BYTES;
    memset(heap_free_lists, 0, sizeof heap_free_lists);
    memset(free_bytes, 0, sizeof free_bytes);
    sort_blocks();
    set_all_marks(false);
    if (!mark_from_stack())
        set_all_marks(true);
    if (on_marked)
        on_marked();
    sort_out_blocks();
}

/* The block's unmarked objects, as a free list. */
static void *sweep(const Block *block) {
    void *list = NULL;
    size_t size = block->object_size;
    if (block->has_pointers && !block->has_survivors)
        memset(block->objects, 0, BLOCK_BYTES);
    for (size_t i = block->count; i-- > 0;) {
        if (block->marks[i])
            continue;
        void **object = (void **)(block->objects + i * size);
        if (block->has_pointers && block->has_survivors)
            memset(object, 0, size);
        *object = list;
        list = object;
        allocated += size;
    }
    return list;
}

/* Allocating */

static size_t in_whole_granules(size_t size) {
    return (size + HEAP_GRANULE - 1) / HEAP_GRANULE * HEAP_GRANULE;
}

static Block *try_new_block(size_t object_size, bool has_pointers) {
    bool small = is_small(object_size);
    size_t header = in_whole_granules(sizeof(Block) + (small ? BLOCK_BYTES / HEAP_GRANULE : 1));
    size_t bytes = header + (small ? BLOCK_BYTES : object_size);
    Block *block = small ? take_from(&spare) : NULL;
    if (!block)
        block = has_pointers && !small ? calloc(1, bytes) : malloc(bytes);
    if (!block)
        return NULL;
    *block = (Block){.objects = (char *)block + header,
                     .object_size = object_size,
                     .count = small ? BLOCK_BYTES / object_size : 1,
                     .has_pointers = has_pointers};
    memset(block->marks, false, block->count);
    if (push(&blocks, (Range){block->objects, block->objects + block->count * object_size, block}))
        return block;
    free(block);
    return NULL;
}

static void *try_small(size_t size, bool has_pointers) {
    Block **waiting = &unswept[has_pointers][size / HEAP_GRANULE];
    while (*waiting) {
        void *list = sweep(take_from(waiting));
        if (list)
            return list;
    }
    const Block *block = try_new_block(size, has_pointers);
    return block ? sweep(block) : NULL;
}

static void *try_large(size_t size, bool has_pointers) {
    const Block *block = try_new_block(size, has_pointers);
    if (!block)
        return NULL;
    allocated += size;
    return block->objects;
}

/* False if it won so little that going on would be nothing but collections. */
static bool collect_in_need(void) {
    size_t in_use = allowance + allocated;
    collect();
    free_spare_blocks();
    return in_use > allowance + allowance / 8;
}

/* One large object, or a list of small ones. */
static void *allocate(size_t size, bool has_pointers) {
    void *(*try_once)(size_t, bool) = is_small(size) ? try_small : try_large;
    if (COLLECTS_ALWAYS || allocated >= allowance)
        collect();
    void *memory = try_once(size, has_pointers);
    if (!memory && collect_in_need())
        memory = try_once(size, has_pointers);
    return memory;
}

void collector_start(void) {}

void collector_enter(void *base) {
    stack_base = base;
}

void collector_refill(void **list, size_t size) {
    *list = allocate(size, true);
}

/* Here and below, a byte is added so that a pointer just past the end keeps the object alive. */
void *collector_alloc(size_t size) {
    return size < SIZE_MAX / 2 ? allocate(in_whole_granules(size + 1), true) : NULL;
}

void *collector_alloc_bytes(size_t size) {
    if (size >= SIZE_MAX / 2)
        return NULL;
    size = in_whole_granules(size + 1);
    if (!is_small(size))
        return allocate(size, false);
    void **list = &free_bytes[size / HEAP_GRANULE];
    void **object = *list ? *list : allocate(size, false);
    if (object)
        *list = *object;
    return object;
}

void collector_on_marked(void (*listener)(void)) {
    on_marked = listener;
}

bool collector_survives(const void *object) {
    const Block *block = block_at((uintptr_t)object);
    return !block || block->marks[place_in(block, (uintptr_t)object)];
}
