/* Masking too much would hide a change. So the file's name must be whole, and the usual punctuation
 * or words of a position must follow it. Punctuation alone is weak evidence, as in `total:3`: it
 * needs a name with an extension and a line that the file has, and even then the line's number is
 * compared unless some loosening moves lines. */
#include "audit/program/mask.h"

#include <ctype.h>
#include <stdlib.h>

#include "audit/common/output.h"

enum { MOST_COLUMNS = 3 }; /* as in 3:14-4:2 */

static const char *const WORDS_BEFORE_LINE[] = {
    ":line ", " on line ", " at line ", " line ", ", line ", "\", line ", "', line ", NULL,
};

static const char *const MARKS_BEFORE_LINE[] = {":", "(", NULL};

static const char *const BEFORE_COLUMN[] = {
    ":", ",", "-", ", column ", " column ", ", col ", ": characters ", ", characters ", NULL,
};

typedef struct {
    bool has_extension, lines_move;
    size_t lines; /* no variant has more */
} Layout;

static size_t line_ends(const char *text) {
    size_t count = 0;
    for (; *text; text++)
        count += *text == '\n' || (*text == '\r' && text[1] != '\n');
    return count;
}

static void allow_for(Layout *layout, const Source *source, Replacement replacement) {
    size_t added = line_ends(replacement.text);
    layout->lines_move |= added != line_ends(span_text(source, replacement.span));
    layout->lines += added;
}

static Layout layout_of(const char *file_name, const Subject *subject) {
    Layout layout = {strchr(file_name, '.') != NULL, false, line_ends(subject->source->text) + 1};
    for (size_t i = 0; i < subject->sites.count; i++)
        allow_for(&layout, subject->source, subject->sites.items[i].loosening);
    for (size_t i = 0; i < subject->edits.count; i++)
        allow_for(&layout, subject->source, subject->edits.items[i]);
    return layout;
}

/* Where the number starts, if one of the leads and a whole number are next; otherwise NULL. */
static const char *number_after(const char *text, const char *const *leads) {
    for (; *leads; leads++) {
        if (strncmp(text, *leads, strlen(*leads)) != 0)
            continue;
        const char *number = text + strlen(*leads);
        const char *end = number + strspn(number, "0123456789");
        if (end > number && !isalpha((unsigned char)*end))
            return number;
    }
    return NULL;
}

/* Copies up to the end of the number, and returns that place. */
static const char *put_number(Buffer *out, const char *text, const char *number, bool masked) {
    const char *end = number + strspn(number, "0123456789");
    put_bytes(out, text, (size_t)((masked ? number : end) - text));
    if (masked)
        put(out, OUTPUT_MASKED);
    return end;
}

/* `text` comes straight after the file's name. Returns the end of what it has copied. */
static const char *put_position(Buffer *out, const char *text, Layout layout) {
    const char *worded = number_after(text, WORDS_BEFORE_LINE);
    const char *marked = number_after(text, MARKS_BEFORE_LINE);
    if (worded)
        text = put_number(out, text, worded, layout.has_extension || layout.lines_move);
    else if (marked && layout.has_extension && strtoull(marked, NULL, 10) - 1 < layout.lines)
        text = put_number(out, text, marked, layout.lines_move);
    else
        return text;
    for (int i = 0; i < MOST_COLUMNS && number_after(text, BEFORE_COLUMN); i++)
        text = put_number(out, text, number_after(text, BEFORE_COLUMN), true);
    return text;
}

static bool continues_a_name(const char *start, const char *at) {
    if (at == start)
        return false;
    unsigned char before = (unsigned char)at[-1];
    const char *code = at - 1;
    while (before == 'm' && code > start && strchr("0123456789;[", code[-1]))
        code--;
    if (code > start && code[-1] == '\x1b' && *code == '[') /* a colour */
        return false;
    return isalnum(before) || before >= 0x80 || strchr("_-.", before);
}

const char *without_positions(const char *output, const char *file_name, const Subject *subject) {
    if (!strstr(output, file_name))
        return output;
    Layout layout = layout_of(file_name, subject);
    Buffer out = {0};
    const char *text = output;
    buffer_reserve(&out, strlen(output));
    for (const char *name; (name = strstr(text, file_name));) {
        const char *end = name + strlen(file_name);
        put_bytes(&out, text, (size_t)(end - text));
        text = end;
        if (!continues_a_name(output, name))
            text = put_position(&out, text, layout);
    }
    put(&out, text);
    return buffer_text(&out);
}
