#include "checker/corpus/value.h"

#include "trusted/core/literal.h"
#include "trusted/read/spelling.h"

/* Just past the string that opens at `at`, or `end` if it does not close before that. */
static const char *after_string(const char *at, const char *end) {
    for (at++; at < end; at++) {
        if (*at == '"')
            return at + 1;
        if (*at == '\\' && at + 1 < end)
            at++;
    }
    return end;
}

/* Whether the text from `start` to `end` ends in `inl` or `inr`. */
static bool ends_in_side(const char *start, const char *end) {
    return end - start >= 3 && (memcmp(end - 3, "inl", 3) == 0 || memcmp(end - 3, "inr", 3) == 0);
}

uint32_t written_value_end(const Source *file, Span rest) {
    const char *start = file->text + rest.start;
    const char *end = file->text + rest.end;
    const char *first_blank = NULL;
    const char *at = start;
    int depth = 0;
    while (at < end) {
        if (blank_length(at) && depth <= 0 && !ends_in_side(start, at))
            break;
        if (blank_length(at) && !first_blank)
            first_blank = at;
        if (*at == '(' || *at == '[')
            depth++;
        if (*at == ')' || *at == ']')
            depth--;
        at = *at == '"' ? after_string(at, end) : at + 1;
    }
    return (uint32_t)((depth > 0 && first_blank ? first_blank : at) - file->text);
}

const char *written_value(const Source *file, Span span) {
    const char *start = file->text + span.start;
    bool in_grift =
        strncmp(start, "(tuple ", strlen("(tuple ")) == 0; /* spaces separate its parts */
    Buffer out = {0};
    for (const char *at = start; at < file->text + span.end;) {
        if (*at == '"') {
            put_string(&out, read_string(file, &at));
        } else if (blank_length(at)) {
            at += blank_length(at);
            if (in_grift && !blank_length(at) && *at != ')')
                put_char(&out, ' ');
        } else if (dash_length(at)) { /* perhaps a typeset minus sign */
            put_char(&out, '-');
            at += dash_length(at);
        } else {
            put_char(&out, *at++);
            if (ends_in_side(start, at))
                put_char(&out, ' ');
        }
    }
    return buffer_text(&out);
}

const char *compact_value(const char *printed) {
    const char *end = printed + strlen(printed);
    Buffer out = {0};
    for (const char *at = printed; at < end;) {
        const char *next = *at == '"' ? after_string(at, end) : at + 1;
        put_bytes(&out, at, (size_t)(next - at));
        at = *at == ',' && *next == ' ' ? next + 1 : next;
    }
    return buffer_text(&out);
}

/* Only a string holds anything beyond ASCII, so an escape can stand for it. */
const char *saveable_value(const Source *file, const char *value) {
    enum { HIGH = 0xD800, LOW = 0xDC00, FIRST_PAIR = 0x10000 };
    if (file->encoding != ENCODING_WINDOWS_1252)
        return value;
    Buffer out = {0};
    for (uint32_t length = 0; *value; value += length) {
        unsigned c = (unsigned)utf8_char(value, &length);
        if (c < 0x80)
            put_char(&out, *value);
        else if (c < FIRST_PAIR)
            putf(&out, "\\u%04x", c);
        else
            putf(&out, "\\u%04x\\u%04x", HIGH + ((c - FIRST_PAIR) >> 10), LOW + (c & 0x3FF));
    }
    return buffer_text(&out);
}
