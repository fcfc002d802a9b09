/* The audited file as it is stored. Its encoding is its language's business, so any that extends
 * ASCII is accepted, and a variant keeps every byte that it does not replace. */
#pragma once

#include "base/source.h"

typedef struct Stored {
    Buffer bytes;
    const char *encoding; /* iconv's name for it; NULL if it is not known */
    uint32_t *offsets;    /* in `bytes`, for each offset in the text and for its end */
} Stored;

/* As file_read, but it obeys a declaration such as `# coding: gbk`, and has U+FFFD in the text for
 * a byte that it cannot decode. In those two cases the result has `stored`. */
const Source *stored_read(const char *path);
const Source *stored_from_bytes(const char *path, Buffer bytes);

/* Appends that part of the file, or new text, in the file's encoding. Both need `stored`. */
void put_stored_span(Buffer *out, const Source *source, Span span);
void put_stored_text(Buffer *out, const Source *source, const char *text);
