/* The key of several parts is a hash-consed list of them, so equal keys mean equal parts. */
#include "trusted/core/parts.h"

#include "base/arith.h"
#include "base/memo.h"

const void *parts_key(uint32_t count, const void *parts) {
    static const Memo interned;
    if (count == 0)
        return NULL;
    const void *key = part_at(parts, 0);
    for (uint32_t i = 1; i < count; i++) {
        const void *cell[] = {key, part_at(parts, i)};
        key = memo_find(&interned, cell[0], cell[1]);
        if (!key)
            key = memo_store(&interned, cell[0], cell[1], heap_copy(cell, sizeof cell));
    }
    return key;
}

void *node_with_parts(size_t size, uint32_t count, const void *parts, const void *key) {
    bool key_is_a_list = count > 2; /* and otherwise a part, or NULL */
    size_t slots = MAX(count, (uint32_t)READABLE_PARTS) + key_is_a_list;
    char *node = heap_alloc(size + slots * sizeof key);
    for (uint32_t i = 0; i < count; i++)
        memcpy(node + size + i * sizeof key, (const char *)parts + i * sizeof key, sizeof key);
    if (key_is_a_list)
        memcpy(node + size + count * sizeof key, &key, sizeof key);
    return node;
}
