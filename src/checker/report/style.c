#include "checker/report/style.h"

#include "base/vec.h"
#include "base/visible.h"

static const char *const SPELT_OUT[][2] = {
    {"⊑", "<="}, {"⇓", "=>"}, {"≈", "~~"}, {"≲", "<~"},    {"≡", "=="},   {"℧", "err"},
    {"⊢", "|-"}, {"□", "[]"}, {"·", "."},  {"Δ", "Delta"}, {"β", "beta"}, {"η", "eta"},
    {"│", "|"},  {"├", "+"},  {"└", "`"},  {"─", "-"},
};

const char *symbols(const Page *page, const char *text) {
    if (!page->style.ascii)
        return text;
    Buffer out = {0};
    for (uint32_t length = 0; *text; text += length) {
        size_t i = 0;
        utf8_char(text, &length);
        while (i < COUNT_OF(SPELT_OUT) && strncmp(text, SPELT_OUT[i][0], length) != 0)
            i++;
        if (i < COUNT_OF(SPELT_OUT))
            put(&out, SPELT_OUT[i][1]);
        else
            put_bytes(&out, text, length);
    }
    return buffer_text(&out);
}

void say(Page *page, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_vformat(symbols(page, format), arguments);
    va_end(arguments);
    put(&page->buffer, text);
}

/* In a page, a colour is this mark, a digit that indexes CODES, and `m`. It has the shape of a
 * terminal's code, but is none, so a real code that comes from outside is not taken for it. */
#define MARK "\x1b[47232435;"
enum { PLAIN = TONE_FAINT + 1 };
static const char *const CODES[] = {
    [TONE_GOOD] = "1;32", [TONE_BAD] = "1;31", [TONE_UNSURE] = "1;33",
    [TONE_STRONG] = "1",  [TONE_FAINT] = "2",  [PLAIN] = "0",
};

const char *toned(const Page *page, Tone tone, const char *text) {
    if (!page->style.color)
        return text;
    return text_format(MARK "%dm%s" MARK "%dm", (int)tone, text, PLAIN);
}

/* NULL if there is none. */
static const char *next_mark(const char *text) {
    for (; (text = strstr(text, MARK)); text++) {
        const char *digit = text + strlen(MARK);
        if (*digit >= '0' && *digit <= '0' + PLAIN && digit[1] == 'm')
            return text;
    }
    return NULL;
}

Buffer page_for_terminal(const Page *page) {
    Buffer out = {0};
    Buffer written = page->buffer;
    const char *text = buffer_text(&written);
    const char *end = text + written.length;
    for (const char *mark; page->style.color && (mark = next_mark(text));) {
        const char *digit = mark + strlen(MARK);
        put_visible(&out, text, (size_t)(mark - text));
        putf(&out, "\x1b[%sm", CODES[*digit - '0']);
        text = digit + 2;
    }
    put_visible(&out, text, (size_t)(end - text));
    return out;
}

void say_label(Page *page, const char *label) {
    say(page, "  %s ", toned(page, TONE_FAINT, text_format("%-11s", label)));
}

void say_row(Page *page, const char *label, const char *text) {
    say_label(page, label);
    say(page, "%s\n", text);
}

void say_rowf(Page *page, const char *label, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_vformat(symbols(page, format), arguments);
    va_end(arguments);
    say_row(page, label, text);
}

void say_excerpt(Page *page, const Source *source, Span span, const char *remark) {
    say_label(page, "");
    if (!source || !span_is_written(span)) {
        say(page, "%s\n", remark);
        return;
    }
    say(page, "%s%s%s\n", toned(page, TONE_STRONG, source_place(source, span)), *remark ? ": " : "",
        remark);
    put_excerpt(&page->buffer, source, span, "                ");
}

void say_indented(Page *page, const char *indent, const char *text) {
    for (size_t length = 0; *text; text += length + (text[length] != '\0')) {
        length = strcspn(text, "\n");
        say(page, "%s%.*s\n", length ? indent : "", (int)length, text);
    }
}

void say_failure(Page *page, const Failure *failure) {
    bool internal = failure->kind == FAILURE_INTERNAL;
    const char *place = failure->file ? failure->file : "gradcheck";
    if (failure->source)
        place = source_place(failure->source, failure->span);
    say(page, "%s: %s %s\n", toned(page, TONE_STRONG, place),
        toned(page, TONE_BAD, internal ? "internal error:" : "error:"), failure->message);
    if (failure->source)
        put_excerpt(&page->buffer, failure->source, failure->span, "");
}
