#include "base/message.h"

#include <string.h>

#include "base/fail.h"

void message_put_number(Buffer *out, uint64_t number) {
    put_bytes(out, &number, sizeof number);
}

void message_put_text(Buffer *out, const char *text) {
    size_t size = text ? strlen(text) + 1 : 0;
    message_put_number(out, size);
    put_bytes(out, text, size);
}

static const char *take(Message *in, size_t length) {
    if ((size_t)(in->end - in->next) < length)
        fail_internal("a worker's message is too short");
    in->next += length;
    return in->next - length;
}

void message_take_bytes(Message *in, void *bytes, size_t length) {
    memcpy(bytes, take(in, length), length);
}

uint64_t message_take_number(Message *in) {
    uint64_t number;
    message_take_bytes(in, &number, sizeof number);
    return number;
}

const char *message_take_text(Message *in) {
    size_t size = (size_t)message_take_number(in);
    return size ? take(in, size) : NULL;
}
