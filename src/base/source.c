#include "base/source.h"

#include "base/arith.h"
#include "base/vec.h"
#include "base/visible.h"

struct LineIndex {
    Vec(uint32_t) starts;
};

/* How much of a long line an excerpt shows, in bytes on each side of the caret. */
enum { EXCERPT_BEFORE = 60, EXCERPT_AFTER = 80, TAB_WIDTH = 4 };

Source *source_new(const char *name, const char *text, size_t length) {
    return source_around(name, text_copy(text, length), length);
}

Source *source_around(const char *name, const char *text, size_t length) {
    Source *source = NEW(Source);
    source->name = name;
    source->text = text;
    source->length = (uint32_t)length;
    source->lines = NEW(struct LineIndex);
    return source;
}

Span source_line(const Source *source, uint32_t start) {
    return (Span){start, start + (uint32_t)strcspn(source->text + start, "\r\n")};
}

uint32_t source_next_line(const Source *source, Span line) {
    const char *end = source->text + line.end;
    if (end[0] == '\0')
        return line.end;
    if (end[0] == '\r' && end[1] == '\n')
        return line.end + 2;
    return line.end + 1;
}

static void index_lines(const Source *source) {
    for (uint32_t start = 0;;) {
        VEC_PUSH(&source->lines->starts, start);
        Span line = source_line(source, start);
        if (line.end == source->length)
            return;
        start = source_next_line(source, line);
    }
}

/* Counts from 0. */
static uint32_t line_of(const Source *source, uint32_t offset) {
    if (source->lines->starts.count == 0)
        index_lines(source);
    uint32_t low = 0;
    uint32_t high = (uint32_t)source->lines->starts.count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (source->lines->starts.items[middle] <= offset)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static bool continues_a_char(char c) {
    return ((unsigned char)c & 0xC0) == 0x80;
}

Position source_position(const Source *source, uint32_t offset) {
    uint32_t line = line_of(source, offset);
    uint32_t column = 1;
    for (uint32_t i = source->lines->starts.items[line]; i < offset; i++)
        column += !continues_a_char(source->text[i]);
    return (Position){source->lines_before + line + 1, column};
}

const char *source_place(const Source *source, Span span) {
    Position position = source_position(source, span.start);
    return text_format("%s:%u:%u", source->name, position.line, position.column);
}

static Span excerpt_window(const Source *source, Span line, uint32_t caret) {
    Span window = {caret - MIN(caret - line.start, (uint32_t)EXCERPT_BEFORE),
                   MIN(line.end, caret + EXCERPT_AFTER)};
    while (continues_a_char(source->text[window.start]))
        window.start--;
    while (continues_a_char(source->text[window.end]))
        window.end++;
    return window;
}

/* Tabs become spaces and controls are blanked, so that the carets line up on any terminal. */
static size_t put_visibly(Buffer *out, const char *text, uint32_t *length) {
    int32_t c = utf8_char(text, length);
    if (c == '\t' || char_is_unsafe(c)) {
        size_t width = c == '\t' ? TAB_WIDTH : 1;
        put_repeated(out, ' ', width);
        return width;
    }
    put_bytes(out, text, *length);
    return (size_t)utf8_columns(c);
}

void put_excerpt(Buffer *out, const Source *source, Span span, const char *indent) {
    uint32_t number = line_of(source, span.start);
    Span line = source_line(source, source->lines->starts.items[number]);
    Span window = excerpt_window(source, line, span.start);
    const char *ellipsis = window.start > line.start ? "..." : "";
    size_t before = strlen(ellipsis);
    size_t under = 0;
    putf(out, "%s%s", indent, ellipsis);
    for (uint32_t i = window.start, length = 0; i < window.end; i += length) {
        size_t width = put_visibly(out, source->text + i, &length);
        if (i < span.start)
            before += width;
        else if (i < span.end)
            under += width;
    }
    putf(out, "%s\n%s", window.end < line.end ? "..." : "", indent);
    put_repeated(out, ' ', before);
    put_char(out, '^');
    put_repeated(out, '~', under ? under - 1 : 0);
    put_char(out, '\n');
}

const char *utf8_repaired(const char *text) {
    Buffer out = {0};
    for (uint32_t length = 0; *text; text += length) {
        if (utf8_char(text, &length) < 0)
            put_char_escape(&out, text);
        else
            put_bytes(&out, text, length);
    }
    return buffer_text(&out);
}
