/* Text as a tree of pieces, so that joining and indenting copy nothing. NULL is the empty text. */
#pragma once

#include "base/buffer.h"

typedef struct Rope Rope;

/* The bytes are not copied. */
const Rope *rope_bytes(const char *bytes, size_t length);
const Rope *rope_of(const char *text);
const Rope *rope_join(const Rope *first, const Rope *second);

/* The same text with `margin` after each of its line ends. */
const Rope *rope_indented(const Rope *rope, const Rope *margin);

/* Stops at the buffer's limit, since a rope that shares pieces can be exponentially long. */
void put_rope(Buffer *out, const Rope *rope);
