#include "base/visible.h"

void put_char_escape(Buffer *out, const char *text) {
    uint32_t length;
    int32_t c = utf8_char(text, &length);
    if (c < ' ')
        putf(out, "\\x%02x", (unsigned char)*text);
    else
        putf(out, "\\u%04x", (unsigned)c);
}

void put_visible(Buffer *out, const char *bytes, size_t length) {
    size_t done = 0;
    uint32_t size;
    for (size_t at = 0; at < length; at += size) {
        size = 1;
        bool plain = bytes[at] >= ' ' && bytes[at] <= '~';
        if (plain || !char_is_unsafe(utf8_char(bytes + at, &size)))
            continue;
        put_bytes(out, bytes + done, at - done);
        put_char_escape(out, bytes + at);
        done = at + size;
    }
    put_bytes(out, bytes + done, length - done);
}
