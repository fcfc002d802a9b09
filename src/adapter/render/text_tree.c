#include "adapter/render/text_tree.h"

#include "base/vec.h"

/* A leaf has `bytes`. Any other node has `first`, and either `second` or `margin`. */
struct TextTree {
    const char *bytes;
    size_t length;
    const TextTree *first, *second, *margin;
};

static const TextTree *tree_new(TextTree tree) {
    return heap_copy(&tree, sizeof tree);
}

const TextTree *tree_bytes(const char *bytes, size_t length) {
    if (length == 0)
        return NULL;
    return tree_new((TextTree){.bytes = bytes, .length = length});
}

const TextTree *tree_of(const char *text) {
    return tree_bytes(text, strlen(text));
}

const TextTree *tree_join(const TextTree *first, const TextTree *second) {
    if (!first || !second)
        return first ? first : second;
    return tree_new((TextTree){.first = first, .second = second});
}

const TextTree *tree_indented(const TextTree *tree, const TextTree *margin) {
    if (!tree || !margin)
        return tree;
    return tree_new((TextTree){.first = tree, .margin = margin});
}

typedef struct {
    const TextTree *tree, *margin;
} Pending;

static void put_leaf(Buffer *out, const TextTree *leaf, const TextTree *margin) {
    const char *at = leaf->bytes;
    const char *end = at + leaf->length;
    for (const char *stop; margin && (stop = memchr(at, '\n', (size_t)(end - at))); at = stop + 1) {
        put_bytes(out, at, (size_t)(stop + 1 - at));
        put_text_tree(out, margin);
    }
    put_bytes(out, at, (size_t)(end - at));
}

/* It keeps its own stack, as a tree is far deeper than the term that it was made from. */
void put_text_tree(Buffer *out, const TextTree *tree) {
    Vec(Pending) stack = {0};
    if (tree)
        VEC_PUSH(&stack, (Pending){tree, NULL});
    while (stack.count > 0 && !out->cut) {
        Pending next = VEC_POP(&stack);
        if (next.tree->bytes)
            put_leaf(out, next.tree, next.margin);
        if (next.tree->second)
            VEC_PUSH(&stack, (Pending){next.tree->second, next.margin});
        if (next.tree->first)
            VEC_PUSH(&stack,
                     (Pending){next.tree->first, tree_join(next.margin, next.tree->margin)});
    }
}
