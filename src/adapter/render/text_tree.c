#include "adapter/render/text_tree.h"

#include "base/vec.h"

/* A leaf has `bytes`. Any other node has `first`, and either `second` or `margin`. */
struct Rope {
    const char *bytes;
    size_t length;
    const Rope *first, *second, *margin;
};

static const Rope *rope_new(Rope rope) {
    return heap_copy(&rope, sizeof rope);
}

const Rope *rope_bytes(const char *bytes, size_t length) {
    if (length == 0)
        return NULL;
    return rope_new((Rope){.bytes = bytes, .length = length});
}

const Rope *rope_of(const char *text) {
    return rope_bytes(text, strlen(text));
}

const Rope *rope_join(const Rope *first, const Rope *second) {
    if (!first || !second)
        return first ? first : second;
    return rope_new((Rope){.first = first, .second = second});
}

const Rope *rope_indented(const Rope *rope, const Rope *margin) {
    if (!rope || !margin)
        return rope;
    return rope_new((Rope){.first = rope, .margin = margin});
}

typedef struct {
    const Rope *rope, *margin;
} Pending;

static void put_leaf(Buffer *out, const Rope *leaf, const Rope *margin) {
    const char *at = leaf->bytes;
    const char *end = at + leaf->length;
    for (const char *stop; margin && (stop = memchr(at, '\n', (size_t)(end - at))); at = stop + 1) {
        put_bytes(out, at, (size_t)(stop + 1 - at));
        put_rope(out, margin);
    }
    put_bytes(out, at, (size_t)(end - at));
}

/* It keeps its own stack, as a rope is far deeper than the term that it was made from. */
void put_rope(Buffer *out, const Rope *rope) {
    Vec(Pending) stack = {0};
    if (rope)
        VEC_PUSH(&stack, (Pending){rope, NULL});
    while (stack.count > 0 && !out->cut) {
        Pending next = VEC_POP(&stack);
        if (next.rope->bytes)
            put_leaf(out, next.rope, next.margin);
        if (next.rope->second)
            VEC_PUSH(&stack, (Pending){next.rope->second, next.margin});
        if (next.rope->first)
            VEC_PUSH(&stack,
                     (Pending){next.rope->first, rope_join(next.margin, next.rope->margin)});
    }
}
