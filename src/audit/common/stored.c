#include "audit/common/stored.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <strings.h>

#include "base/arith.h"
#include "base/fail.h"
#include "base/limits.h"
#include "base/vec.h"
#include "system/file.h"

enum { LONGEST_CHARACTER = 4 };

static const char NAME_CHARACTERS[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.";

/* It stops soon after the limit. */
static Buffer bytes_of(const char *path) {
    Buffer bytes = {0};
    char chunk[1 << 14];
    if (path_is_folder(path))
        fail_in(path, "cannot read it: it is a folder, not a file");
    FILE *file = fopen(path, "rb");
    if (!file)
        fail_in(path, "cannot read it: %s", strerror(errno));
    while (bytes.length <= MAX_FILE_BYTES && !feof(file) && !ferror(file))
        put_bytes(&bytes, chunk, fread(chunk, 1, sizeof chunk, file));
    int error = ferror(file) ? errno : 0;
    fclose(file);
    if (error)
        fail_in(path, "cannot read it: %s", strerror(error));
    buffer_text(&bytes);
    return bytes;
}

/* The convention of Python, Ruby and Emacs: `coding:` or `coding=` in the first two lines. */
static const char *declared_name(const char *bytes) {
    size_t length = strcspn(bytes, "\n");
    if (bytes[length])
        length += 1 + strcspn(bytes + length + 1, "\n");
    for (const char *at = text_copy(bytes, length); (at = strstr(at, "coding"));) {
        at += strlen("coding");
        if (*at != ':' && *at != '=')
            continue;
        at += 1 + strspn(at + 1, " \t");
        return text_copy(at, strspn(at, NAME_CHARACTERS));
    }
    return "";
}

static const char *with_separator(const char *name, const char *separator) {
    Buffer out = {0};
    for (; *name; name++) {
        if (*name == '_' || *name == '-')
            put(&out, separator);
        else
            put_char(&out, *name);
    }
    return buffer_text(&out);
}

/* Appends the bytes if they are one whole character, and says whether they were. */
static bool put_converted(Buffer *out, iconv_t converter, const char *bytes, size_t length) {
    char converted[32];
    char *input = (char *)bytes;
    char *output = converted;
    size_t room = sizeof converted;
    iconv(converter, NULL, NULL, NULL, NULL);
    if (iconv(converter, &input, &length, &output, &room) != 0)
        return false;
    iconv(converter, NULL, NULL, &output, &room);
    put_bytes(out, converted, sizeof converted - room);
    return room < sizeof converted;
}

/* Whether iconv knows it, as an encoding that extends ASCII. */
static bool is_usable(const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    Buffer letter = {0};
    put_converted(&letter, converter, "a", 1);
    iconv_close(converter);
    return text_equal(buffer_text(&letter), "a");
}

/* NULL for UTF-8 too. Python's `euc_jp` is iconv's `euc-jp`, and its `latin-1` is `latin1`. */
static const char *declared_encoding(const char *bytes) {
    const char *name = declared_name(bytes);
    if (!*name || strncasecmp(name, "utf", 3) == 0 || strncmp(bytes, "\xEF\xBB\xBF", 3) == 0)
        return NULL;
    const char *spellings[] = {name, with_separator(name, "-"), with_separator(name, "")};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (*spellings[i] && is_usable(spellings[i]))
            return spellings[i];
    return NULL;
}

static iconv_t converter_for(const char *path, const char *to, const char *from) {
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1)
        fail_in(path, "this system cannot convert %s to %s", from, to);
    return converter;
}

/* Returns how many bytes it took. ASCII is not left to iconv, for which the `\` of Shift JIS is ¥.
 */
static size_t put_decoded(Buffer *text, iconv_t converter, const char *bytes, size_t left) {
    if ((unsigned char)*bytes < 0x80) {
        put_char(text, *bytes);
        return 1;
    }
    for (size_t length = 1; length <= MIN(left, (size_t)LONGEST_CHARACTER); length++) {
        Buffer character = {0};
        if (put_converted(&character, converter, bytes, length) &&
            text_equal(utf8_repaired(buffer_text(&character)), buffer_text(&character))) {
            put(text, buffer_text(&character));
            return length;
        }
    }
    put(text, "\xEF\xBF\xBD");
    return 1;
}

static const Source *decoded_leniently(const char *path, Buffer bytes, const char *encoding) {
    iconv_t converter = converter_for(path, "UTF-8", encoding ? encoding : "UTF-8");
    Buffer text = {0};
    Vec(uint32_t) offsets = {0};
    for (size_t at = 0; at < bytes.length;) {
        size_t taken = put_decoded(&text, converter, bytes.bytes + at, bytes.length - at);
        while (offsets.count < text.length)
            VEC_PUSH(&offsets, (uint32_t)at);
        at += taken;
    }
    iconv_close(converter);
    VEC_PUSH(&offsets, (uint32_t)bytes.length);
    Source *source = source_around(path, buffer_text(&text), text.length);
    source->stored = heap_copy(&(Stored){bytes, encoding, offsets.items}, sizeof(Stored));
    return source;
}

typedef struct {
    const char *path;
    Buffer bytes;
    const Source *source;
} Reading;

static void decode_strictly(void *data) {
    Reading *reading = data;
    reading->source =
        file_from_bytes(reading->path, reading->bytes.bytes, reading->bytes.length, MAX_FILE_BYTES);
}

const Source *stored_read(const char *path) {
    return stored_from_bytes(path, bytes_of(path));
}

const Source *stored_from_bytes(const char *path, Buffer bytes) {
    buffer_text(&bytes);
    Reading reading = {path, bytes, NULL};
    if (bytes.length > MAX_FILE_BYTES || strlen(bytes.bytes) < bytes.length) {
        decode_strictly(&reading);
        return reading.source;
    }
    const char *encoding = declared_encoding(bytes.bytes);
    if (encoding || attempt(decode_strictly, &reading))
        return decoded_leniently(path, bytes, encoding);
    return reading.source;
}

void put_stored_span(Buffer *out, const Source *source, Span span) {
    const Stored *stored = source->stored;
    uint32_t start = stored->offsets[span.start];
    put_bytes(out, stored->bytes.bytes + start, stored->offsets[span.end] - start);
}

void put_stored_text(Buffer *out, const Source *source, const char *text) {
    const char *encoding = source->stored->encoding ? source->stored->encoding : "UTF-8";
    for (uint32_t length = 0; *text; text += length) {
        if (utf8_char(text, &length) < 0x80) {
            put_char(out, *text);
            continue;
        }
        iconv_t converter = converter_for(source->name, encoding, "UTF-8");
        bool converted = put_converted(out, converter, text, length);
        iconv_close(converter);
        if (!converted)
            fail_in(source->name, "the new text cannot be saved as %s", encoding);
    }
}
