/* Messages between processes of one program: values in a row, read back in the same order. */
#pragma once

#include <stdint.h>

#include "base/buffer.h"

void message_put_number(Buffer *out, uint64_t number);

/* `text` may be NULL. */
void message_put_text(Buffer *out, const char *text);

/* What is still to be read. */
typedef struct {
    const char *next, *end;
} Message;

void message_take_bytes(Message *in, void *bytes, size_t length);
uint64_t message_take_number(Message *in);
const char *message_take_text(Message *in);
