/* Text from outside, spelt so that a terminal shows it and does not obey it. */
#pragma once

#include "base/buffer.h"
#include "base/utf8.h"

/* The character that `text` starts with: `\x1b` below a space, `\xff` for a byte that is not UTF-8,
 * and otherwise `\u009b`, which JSON and a program's strings read as the same character. */
void put_char_escape(Buffer *out, const char *text);

/* The bytes, with each unsafe character as its escape. A NUL or other ASCII must follow them. */
void put_visible(Buffer *out, const char *bytes, size_t length);
