#include "base/buffer.h"

#include <stdio.h>
#include <string.h>

#include "base/arith.h"
#include "base/heap.h"
#include "base/utf8.h"

void buffer_reserve(Buffer *out, size_t more) {
    size_t needed = out->length + more + BUFFER_SLACK;
    if (out->bytes && needed <= out->capacity)
        return;
    size_t capacity = MAX(needed + 60, 2 * out->capacity);
    char *bytes = heap_alloc_bytes(capacity);
    if (out->bytes)
        memcpy(bytes, out->bytes, out->length);
    out->bytes = bytes;
    out->capacity = capacity;
}

void put_bytes(Buffer *out, const void *bytes, size_t length) {
    if (out->cut || length == 0)
        return;
    size_t room = out->limit > out->length ? out->limit - out->length : 0;
    if (out->limit && length > room) {
        out->cut = true;
        length = room;
        while (length > 0 && (((const unsigned char *)bytes)[length] & 0xC0) == 0x80)
            length--; /* never split a character */
    }
    buffer_reserve(out, length);
    memcpy(out->bytes + out->length, bytes, length);
    out->length += length;
}

void put(Buffer *out, const char *text) {
    put_bytes(out, text, strlen(text));
}

void put_char(Buffer *out, char c) {
    put_bytes(out, &c, 1);
}

void put_repeated(Buffer *out, char c, size_t count) {
    while (count-- > 0)
        put_char(out, c);
}

void putf(Buffer *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_vformat(format, arguments);
    va_end(arguments);
    put(out, text);
}

const char *buffer_text(Buffer *buffer) {
    buffer_reserve(buffer, 0);
    memcpy(buffer->bytes + buffer->length, buffer->cut ? "..." : "\0\0\0", BUFFER_SLACK);
    return buffer->bytes;
}

const char *text_copy(const char *bytes, size_t length) {
    char *copy = heap_alloc_bytes(length + 1);
    if (length)
        memcpy(copy, bytes, length);
    copy[length] = '\0';
    return copy;
}

const char *text_vformat(const char *format, va_list arguments) {
    char small[256];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(small, sizeof small, format, again);
    va_end(again);
    if (length < (int)sizeof small)
        return text_copy(small, length < 0 ? 0 : (size_t)length);
    char *text = heap_alloc_bytes((size_t)length + 1);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

const char *text_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_vformat(format, arguments);
    va_end(arguments);
    return text;
}

bool text_equal(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

bool text_ends_with(const char *text, const char *suffix) {
    size_t length = strlen(text);
    size_t wanted = strlen(suffix);
    return length >= wanted && text_equal(text + length - wanted, suffix);
}

const char *text_count(unsigned long long count, const char *noun) {
    return text_format("%llu %s%s", count, noun, count == 1 ? "" : "s");
}

/* Between two quoted parts of a word, so that a command that is shown can still be pasted. */
static void put_through_printf(Buffer *out, const char *bytes, size_t length) {
    put(out, "'\"$(printf '");
    for (size_t i = 0; i < length; i++)
        putf(out, "\\%03o", (unsigned char)bytes[i]);
    put(out, "')\"'");
}

const char *text_shell_word(const char *text) {
    static const char safe[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@";
    if (*text && text[strspn(text, safe)] == '\0')
        return text;
    Buffer out = {0};
    put_char(&out, '\'');
    for (uint32_t length = 0; *text; text += length) {
        if (char_is_unsafe(utf8_char(text, &length)))
            put_through_printf(&out, text, length);
        else if (*text == '\'')
            put(&out, "'\\''");
        else
            put_bytes(&out, text, length);
    }
    put_char(&out, '\'');
    return buffer_text(&out);
}

bool text_to_number(const char *text, unsigned long long most, unsigned long long *number) {
    *number = 0;
    for (const char *c = text; *c; c++) {
        unsigned digit = (unsigned)(*c - '0');
        if (digit > 9 || digit > most || *number > (most - digit) / 10)
            return false;
        *number = *number * 10 + digit;
    }
    return *text != '\0';
}

bool text_to_milliseconds(const char *text, uint64_t *milliseconds) {
    size_t whole = strcspn(text, ".");
    const char *fraction = text + whole + (text[whole] == '.');
    unsigned long long number = 0;
    bool valid =
        strlen(fraction) <= 3 && text_to_number(text_format("%.*s%s%s", (int)whole, text, fraction,
                                                            &"000"[strlen(fraction)]),
                                                (uint64_t)1 << 40, &number);
    *milliseconds = number;
    return valid && number > 0;
}

int text_word_index(const char *words, const char *word, size_t length) {
    for (int index = 0; *words; index++) {
        size_t size = strcspn(words, " ");
        if (size == length && memcmp(words, word, length) == 0)
            return index;
        words += size + (words[size] == ' ');
    }
    return -1;
}

uint64_t text_hash(const char *bytes, size_t length, uint64_t salt) {
    uint64_t hash = hash_words(salt, length);
    uint64_t word;
    for (; length >= sizeof word; bytes += sizeof word, length -= sizeof word) {
        memcpy(&word, bytes, sizeof word);
        hash = hash_words(hash, word);
    }
    word = 0;
    memcpy(&word, bytes, length);
    return hash_words(hash, word);
}
