/* The file is rewritten a line at a time before libyaml sees it. The one difficulty is a `|` or `>`
 * block, where only the blanks up to its indentation are layout, and the rest are its text. */
#include "adapter/read/yaml_spaces.h"

#include <string.h>

#include "adapter/read/pattern.h"

typedef struct {
    const Source *file;
    size_t tab_width;
    bool has_tabs;
    const Regex *header;
    Buffer out;
} Spacer;

/* The blanks that start a line. */
typedef struct {
    size_t columns;
    uint32_t end;
    bool has_tabs;
} Indent;

/* What follows the `|` or `>` that ends a line such as `key: &name |- # comment`. */
static const char HEADER[] =
    "(^|:[ \t])[ \t]*([&!][^ \t]*[ \t]+)*[|>][-+1-9]{0,2}([ \t]+#.*|[ \t]*)$";

static Indent indent_up_to(const Spacer *s, uint32_t start, size_t most) {
    Indent indent = {.end = start};
    while (indent.columns < most && blank_length(s->file->text + indent.end)) {
        bool tab = s->file->text[indent.end] == '\t';
        indent.columns += tab ? s->tab_width : 1;
        indent.has_tabs |= tab;
        indent.end += blank_length(s->file->text + indent.end);
    }
    return indent;
}

static Indent indent_of(const Spacer *s, uint32_t start) {
    return indent_up_to(s, start, SIZE_MAX);
}

static uint32_t next_line(const Spacer *s, uint32_t start) {
    return source_next_line(s->file, source_line(s->file, start));
}

static bool is_blank_line(const Spacer *s, uint32_t start) {
    return indent_of(s, start).end == source_line(s->file, start).end;
}

/* Writes the rest of a line after that many spaces. */
static void put_line(Spacer *s, Indent indent) {
    s->has_tabs |= indent.has_tabs;
    put_repeated(&s->out, ' ', indent.columns);
    uint32_t end = next_line(s, indent.end);
    for (uint32_t at = indent.end; at < end && at < s->file->length;) {
        uint32_t length = blank_length(s->file->text + at);
        put_bytes(&s->out, length > 1 ? " " : s->file->text + at, 1);
        at += length > 1 ? length : 1;
    }
}

/* Where the line just written, from `start`, has the indicator of a block; or 0. */
static size_t indicator_in(Spacer *s, size_t start) {
    const char *text = buffer_text(&s->out) + start;
    size_t blanks = strspn(text, " ");
    const char *line = text_copy(text + blanks, strcspn(text + blanks, "\r\n"));
    if (*line == '#' || !strpbrk(line, "|>") || !regex_find(s->header, line))
        return 0;
    return start + blanks + strcspn(line, "|>");
}

/* A block is indented as far as its first line is. If spaces alone take that past the key, a tab
 * after them is text. */
static size_t block_indent(const Spacer *s, uint32_t first, Indent key) {
    size_t spaces = strspn(s->file->text + first, " ");
    if (spaces > key.columns && s->file->text[first + spaces] == '\t')
        return spaces;
    return indent_of(s, first).columns;
}

static void insert_char(Buffer *out, size_t place, char c) {
    put_char(out, c);
    memmove(out->bytes + place + 1, out->bytes + place, out->length - 1 - place);
    out->bytes[place] = c;
}

/* Writes the block whose lines begin at `start`, and returns where it ends. */
static uint32_t put_block(Spacer *s, uint32_t start, Indent key, size_t indicator) {
    uint32_t first = start;
    while (first < s->file->length && is_blank_line(s, first))
        first = next_line(s, first);
    if (first >= s->file->length)
        return start;
    const char *digit = buffer_text(&s->out) + indicator + 1;
    digit += strspn(digit, "+-");
    bool stated = *digit >= '1' && *digit <= '9';
    size_t columns;
    if (stated)
        columns = key.columns + (size_t)(*digit - '0');
    else
        columns = block_indent(s, first, key);
    if (columns <= key.columns)
        return start;
    /* libyaml cannot find the indentation of a block that starts with a tab, so it is told. */
    size_t dropped = 0;
    if (!stated && s->file->text[indent_up_to(s, first, columns).end] == '\t') {
        insert_char(&s->out, indicator + 1, '1');
        dropped = columns - key.columns - 1;
    }
    for (; start < first; start = next_line(s, start))
        put_line(s, (Indent){.end = indent_of(s, start).end});
    for (; start < s->file->length; start = next_line(s, start)) {
        Indent indent = indent_up_to(s, start, columns);
        if (indent.columns < columns && !is_blank_line(s, start))
            break;
        if (indent.columns < columns)
            indent.columns = 0;
        else
            indent.columns = indent.columns - dropped;
        put_line(s, indent);
    }
    return start;
}

const Source *yaml_with_plain_spaces(const Source *file, size_t tab_width, bool *has_tabs) {
    const char *problem;
    Spacer s = {.file = file, .tab_width = tab_width, .header = regex_compile(HEADER, &problem)};
    Indent key = {0};
    for (uint32_t start = 0; start < file->length;) {
        size_t written = s.out.length;
        Indent indent = indent_of(&s, start);
        if (!strchr("|>#\r\n", file->text[indent.end]))
            key = indent;
        put_line(&s, indent);
        start = next_line(&s, start);
        size_t indicator = indicator_in(&s, written);
        if (indicator)
            start = put_block(&s, start, key, indicator);
    }
    *has_tabs |= s.has_tabs;
    return source_around(file->name, buffer_text(&s.out), s.out.length);
}
