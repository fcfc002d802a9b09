/* Filling is greedy. A phrase joins the line if all of it fits, and otherwise starts the next.
 * Only a phrase wider than a line is broken, at its last space that fits if it has one. */
#include "checker/report/wrap.h"

#include <string.h>
#include <utf8proc.h>

/* The columns that the next character takes on a terminal. A colour code counts as one character,
 * of no width. */
static size_t next_width(const char *text, uint32_t *length) {
    if (text[0] == '\x1b' && text[1] == '[') {
        *length = 2 + (uint32_t)strspn(text + 2, "0123456789;");
        *length += text[*length] == 'm';
        return 0;
    }
    return (size_t)utf8proc_charwidth(utf8_char(text, length));
}

static size_t width_of(const char *text) {
    size_t width = 0;
    for (uint32_t length = 0; *text; text += length)
        width += next_width(text, &length);
    return width;
}

static bool has_room(const Paragraph *p, size_t width) {
    return !p->page->style.width || p->column + width <= p->page->style.width;
}

static void append(Paragraph *p, const char *text) {
    put(&p->page->buffer, text);
    p->column += width_of(text);
}

static void start_next_line(Paragraph *p) {
    put_char(&p->page->buffer, '\n');
    *p = paragraph_start(p->page, p->margin, p->margin);
}

/* How many bytes of `text` go on this line. It is never none, so that filling ends. */
static size_t bytes_that_fit(const Paragraph *p, const char *text) {
    size_t last_space = 0;
    size_t width = 0;
    size_t at = 0;
    for (uint32_t length = 0; text[at]; at += length) {
        if (text[at] == ' ')
            last_space = at;
        width += next_width(text + at, &length);
        if (at > 0 && !has_room(p, width))
            return last_space ? last_space : at;
    }
    return at;
}

Paragraph paragraph_start(Page *page, const char *first, const char *margin) {
    Paragraph p = {.page = page, .margin = margin};
    append(&p, first);
    return p;
}

void paragraph_add(Paragraph *p, const char *gap, const char *phrase) {
    if (p->has_text && has_room(p, width_of(gap) + width_of(phrase)))
        append(p, gap);
    else if (p->has_text)
        start_next_line(p);
    while (true) {
        size_t length = bytes_that_fit(p, phrase);
        append(p, text_copy(phrase, length));
        phrase += length + (phrase[length] == ' ');
        if (!*phrase)
            break;
        start_next_line(p);
    }
    p->has_text = true;
}

void paragraph_end(Paragraph *p) {
    put_char(&p->page->buffer, '\n');
}
