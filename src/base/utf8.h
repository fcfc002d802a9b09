/* Characters in UTF-8. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* The character at `text`, and its length in bytes; -1 and 1 if it is not valid UTF-8. It reads
 * nothing after a valid character, so valid text need not end with a NUL. */
int32_t utf8_char(const char *text, uint32_t *length);

/* The length in bytes of the space or invisible character at `text`, or 0. Not line ends. */
uint32_t blank_length(const char *text);

/* A control other than a tab or a line feed, a character that reorders or breaks a line, or the -1
 * that stands for a byte which is not UTF-8. */
bool char_is_unsafe(int32_t c);

/* The columns that it takes on a terminal. */
int utf8_columns(int32_t c);
