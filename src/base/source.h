/* Source text, and places in it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"
#include "base/utf8.h"

typedef enum {
    ENCODING_UTF8,
    ENCODING_UTF16_LE,
    ENCODING_UTF16_BE,
    ENCODING_UTF32_LE,
    ENCODING_UTF32_BE,
    ENCODING_WINDOWS_1252,
} Encoding;

typedef struct {
    const char *name;
    const char *text; /* valid UTF-8, ended by its only NUL; line ends are as they were saved */
    uint32_t length;
    uint32_t lines_before; /* not 0 if the text is a part of a file */
    Encoding encoding;     /* how it was saved */
    bool has_bom;
    bool has_holes;              /* it is a context, so `□` is a name in it */
    struct LineIndex *lines;     /* filled in on first use */
    const struct Stored *stored; /* the bytes of an audited file that `encoding` cannot give */
} Source;

/* Byte offsets. Syntax that nobody wrote has the span {0, 0}. */
typedef struct {
    uint32_t start, end;
} Span;

/* Both count from 1, and columns count characters. */
typedef struct {
    uint32_t line, column;
} Position;

static inline bool span_is_written(Span span) {
    return span.end > 0;
}

static inline bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

/* Copies `text`, which must be valid UTF-8 with no NUL. base/decode.h takes any bytes. */
Source *source_new(const char *name, const char *text, size_t length);

/* The same without a copy: `text` must have a NUL after it, and last as long as the result. */
Source *source_around(const char *name, const char *text, size_t length);

/* The line that starts at `start`, without its line end. */
Span source_line(const Source *source, uint32_t start);

/* Where the line after `line` starts. A line ends with LF, CR or CRLF. */
uint32_t source_next_line(const Source *source, Span line);

Position source_position(const Source *source, uint32_t offset);

/* "file:line:column" */
const char *source_place(const Source *source, Span span);

/* Two lines after `indent`: the source line of `span`, and carets under it. */
void put_excerpt(Buffer *out, const Source *source, Span span, const char *indent);

/* `text` with each byte that is not valid UTF-8 spelt as `\xff`. File names need it. */
const char *utf8_repaired(const char *text);
