/* How text looks: with or without colour, and with or without the paper's symbols. */
#pragma once

#include "base/buffer.h"
#include "base/fail.h"

typedef struct {
    bool color, ascii;
    uint32_t width; /* of what checker/report/wrap.h fills; 0 for no limit */
} Style;

/* A text being written. */
typedef struct {
    Buffer buffer;
    Style style;
} Page;

typedef enum { TONE_GOOD, TONE_BAD, TONE_UNSURE, TONE_STRONG, TONE_FAINT } Tone;

/* Like putf. With `ascii`, symbols in the format are spelt out; those in arguments, which may be
 * the user's own text, are left alone. */
void say(Page *page, const char *format, ...) PRINTF(2, 3);

/* `text` with its symbols spelt out, if the page wants that. */
const char *symbols(const Page *page, const char *text);

const char *toned(const Page *page, Tone tone, const char *text);

/* The bytes to write for a page. Its tones become colour codes, and all else that a terminal would
 * obey is spelt out, so a report may put any text in a page. */
Buffer page_for_terminal(const Page *page);

/* Starts a row of a report with its label, which may be "". */
void say_label(Page *page, const char *label);

/* A whole row. */
void say_row(Page *page, const char *label, const char *text);
void say_rowf(Page *page, const char *label, const char *format, ...) PRINTF(3, 4);

/* As rows of a report: a place and a remark, then the source line with carets. */
void say_excerpt(Page *page, const Source *source, Span span, const char *remark);

/* `text`, with `indent` before each line that is not empty. */
void say_indented(Page *page, const char *indent, const char *text);

/* file:line:column: error: message, the source line and a caret. */
void say_failure(Page *page, const Failure *failure);
