#include "base/utf8.h"

#include <string.h>
#include <utf8proc.h>

/* utf8proc has this as a table, but using its data would keep our archive out of shared objects. */
static size_t length_promised_by(unsigned char first) {
    if (first < 0xC0)
        return 1;
    if (first < 0xE0)
        return 2;
    return first < 0xF0 ? 3 : 4;
}

int32_t utf8_char(const char *text, uint32_t *length) {
    utf8proc_int32_t c = -1;
    size_t available = strnlen(text, length_promised_by((unsigned char)*text));
    utf8proc_ssize_t read =
        utf8proc_iterate((const utf8proc_uint8_t *)text, (utf8proc_ssize_t)available, &c);
    *length = read > 0 ? (uint32_t)read : 1;
    return *text ? c : 0;
}

uint32_t blank_length(const char *text) {
    if ((unsigned char)*text < 0x80)
        return *text == ' ' || *text == '\t' || *text == '\f' || *text == '\v';
    uint32_t length;
    int32_t c = utf8_char(text, &length);
    bool invisible = c == 0xAD || c == 0x200B || c == 0x2060 || c == 0xFEFF;
    if (invisible || utf8proc_category(c) == UTF8PROC_CATEGORY_ZS)
        return length;
    return 0;
}

bool char_is_unsafe(int32_t c) {
    if (c < ' ')
        return c != '\t' && c != '\n';
    return (c >= 0x7F && c <= 0x9F) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

int utf8_columns(int32_t c) {
    return utf8proc_charwidth(c);
}
