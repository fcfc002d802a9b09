/* The calls of utf8proc that the engine makes, over the browser's Unicode tables. */
#include <utf8proc.h>

#include "playground/standin/host.h"

enum { LAST_CHARACTER = 0x10FFFF, CONTINUATION = 0x80, CONTINUATION_BITS = 0x3F };

/* By the length of an encoding: the least character that has it, and the mark of its first byte. */
static const utf8proc_int32_t LEAST[] = {0, 0, 0x80, 0x800, 0x10000};
static const utf8proc_uint8_t MARKS[] = {0, 0, 0xC0, 0xE0, 0xF0, 0xF8};

utf8proc_bool utf8proc_codepoint_valid(utf8proc_int32_t c) {
    return c >= 0 && c <= LAST_CHARACTER && (c < 0xD800 || c > 0xDFFF);
}

utf8proc_ssize_t utf8proc_iterate(const utf8proc_uint8_t *text, utf8proc_ssize_t available,
                                  utf8proc_int32_t *character) {
    *character = -1;
    if (available == 0)
        return 0;
    if (*text < CONTINUATION) {
        *character = *text;
        return 1;
    }
    int length = 1;
    while (length < 5 && *text >= MARKS[length + 1])
        length++;
    if (length == 1 || length == 5 || (available > 0 && length > available))
        return UTF8PROC_ERROR_INVALIDUTF8;
    utf8proc_int32_t c = *text - MARKS[length];
    for (int i = 1; i < length; i++) {
        if ((text[i] & ~CONTINUATION_BITS) != CONTINUATION)
            return UTF8PROC_ERROR_INVALIDUTF8;
        c = c << 6 | (text[i] & CONTINUATION_BITS);
    }
    if (c < LEAST[length] || !utf8proc_codepoint_valid(c))
        return UTF8PROC_ERROR_INVALIDUTF8;
    *character = c;
    return length;
}

utf8proc_ssize_t utf8proc_encode_char(utf8proc_int32_t c, utf8proc_uint8_t *bytes) {
    if (c < 0 || c > LAST_CHARACTER)
        return 0;
    int length = 4;
    while (c < LEAST[length])
        length--;
    for (int i = length - 1; i > 0; i--, c >>= 6)
        bytes[i] = (utf8proc_uint8_t)(CONTINUATION | (c & CONTINUATION_BITS));
    bytes[0] = (utf8proc_uint8_t)(MARKS[length] | c);
    return length;
}

/* The lexer asks about every character, so the answers for ASCII are kept. */
utf8proc_category_t utf8proc_category(utf8proc_int32_t c) {
    static utf8proc_category_t known[CONTINUATION];
    if (!utf8proc_codepoint_valid(c))
        return UTF8PROC_CATEGORY_CN;
    if (c >= CONTINUATION)
        return (utf8proc_category_t)host_category(c);
    if (known[c] == UTF8PROC_CATEGORY_CN)
        known[c] = (utf8proc_category_t)host_category(c);
    return known[c];
}

int utf8proc_charwidth(utf8proc_int32_t c) {
    if ((c >= ' ' && c <= '~') || !utf8proc_codepoint_valid(c))
        return 1;
    return host_width(c);
}

/* Only the canonical decomposition, whatever the options. */
utf8proc_ssize_t utf8proc_decompose_char(utf8proc_int32_t c, utf8proc_int32_t *parts,
                                         utf8proc_ssize_t room, utf8proc_option_t options,
                                         int *last_boundclass) {
    (void)options;
    (void)last_boundclass;
    if (!utf8proc_codepoint_valid(c))
        return UTF8PROC_ERROR_NOTASSIGNED;
    int count = 0;
    for (; host_part(c, count); count++)
        if (count < room)
            parts[count] = host_part(c, count);
    return count;
}

utf8proc_uint8_t *utf8proc_NFC(const utf8proc_uint8_t *text) {
    return host_compose(text);
}
