/* Text as a tree of pieces, so that joining and indenting copy nothing. NULL is the empty text. */
#pragma once

#include "base/buffer.h"

typedef struct TextTree TextTree;

/* The bytes are not copied. */
const TextTree *tree_bytes(const char *bytes, size_t length);
const TextTree *tree_of(const char *text);
const TextTree *tree_join(const TextTree *first, const TextTree *second);

/* The same text with `margin` after each of its line ends. */
const TextTree *tree_indented(const TextTree *tree, const TextTree *margin);

/* Stops at the buffer's limit, since a tree that shares pieces can be exponentially long. */
void put_text_tree(Buffer *out, const TextTree *tree);
