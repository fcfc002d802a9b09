/* What a program printed, which may be any bytes. It is held as a string in which ESCAPE starts a
 * pair, so two such strings are equal, or one starts the other, just when the bytes are or do. */
#pragma once

#include "base/buffer.h"

#define OUTPUT_ESCAPE "\xC0" /* a byte that UTF-8 never has */
#define OUTPUT_NUL OUTPUT_ESCAPE "\x80"
#define OUTPUT_ESCAPE_ITSELF OUTPUT_ESCAPE "\x81"
#define OUTPUT_MASKED OUTPUT_ESCAPE "\x82" /* a number that is not compared */

const char *output_of(Buffer bytes);

/* Whether it is UTF-8 with no NUL. */
bool output_is_text(const char *output);

/* As UTF-8, with `\0` for a NUL and such as `\xe9` for an invalid byte. */
const char *output_spelled(const char *output, bool double_backslashes);

/* As much of a line as a report can show. */
typedef struct {
    const char *text; /* with no line end; NULL if there is no such line */
    bool cut_before, unended;
} OutputLine;

/* Both count bytes or line ends from the start. */
typedef struct {
    size_t line, column;
} OutputPlace;

OutputPlace output_parting(const char *a, const char *b);
OutputLine output_line(const char *output, OutputPlace place);
