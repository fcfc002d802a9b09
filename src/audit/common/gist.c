/* Implementations bury their message among stack frames and quotations of the program. The
 * message starts at the first line that says "Error:" or "Exception:", or failing that at the
 * last line that is neither indented nor a frame. It goes on through the lines indented below. */
#include "audit/common/gist.h"

#include "audit/common/subject.h"
#include "base/limits.h"

/* How the lines of a stack trace start, once their indentation is gone. */
static const char *const FRAMES[] = {
    "in ",
    "at ",
    "from ",
    "File \"",
    "context...:",
    "errortrace...:",
    "Called from ",
    "Backtrace for",
    "Stack trace:",
    "------> ",
    "Actually thrown at",
};

static const char *without_colours(const char *text) {
    Buffer out = {0};
    for (const char *code; (code = strstr(text, "\x1b["));) {
        const char *end = code + 2 + strspn(code + 2, "0123456789;:");
        bool colours = *end == 'm' || *end == 'K';
        put_bytes(&out, text, (size_t)((colours ? code : end) - text));
        text = end + colours;
    }
    if (out.length == 0)
        return text;
    put(&out, text);
    return buffer_text(&out);
}

const char *line_at(const char *text) {
    return without_colours(text_copy(text, strcspn(text, "\r\n")));
}

const char *after_line(const char *text) {
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

const char *find_line(const Regex *pattern, const char *text) {
    for (; pattern && *text; text = after_line(text))
        if (regex_find(pattern, utf8_repaired(line_at(text))))
            return text;
    return NULL;
}

static bool is_indented(const char *line) {
    return *line == ' ' || *line == '\t';
}

static bool is_frame(const char *line) {
    line += strspn(line, " \t");
    for (size_t i = 0; i < COUNT_OF(FRAMES); i++)
        if (strncmp(line, FRAMES[i], strlen(FRAMES[i])) == 0)
            return true;
    return false;
}

/* Raku heads what it cannot compile with an apology. */
static bool is_heading(const char *line) {
    return text_ends_with(line, ":") || strstr(line, "===SORRY!===");
}

const char *message_at(const char *text) {
    Buffer out = {.limit = 2 * (size_t)MAX_QUOTED_BYTES};
    bool headed = is_heading(line_at(text));
    put(&out, text_trimmed(line_at(text)));
    for (text = after_line(text); *text && !out.cut; text = after_line(text)) {
        const char *line = line_at(text);
        if (!*text_trimmed(line) || is_frame(line) || !(headed || is_indented(line)))
            break;
        putf(&out, " %s", text_trimmed(line));
    }
    return buffer_text(&out);
}

const char *find_error(const char *text) {
    const char *indented = NULL; /* it may be a quotation of the program */
    for (; *text; text = after_line(text)) {
        const char *line = line_at(text);
        if (is_frame(line) || !(strstr(line, "rror:") || strstr(line, "xception:")))
            continue;
        if (is_indented(line) && !indented)
            indented = text;
        if (!is_indented(line) && !text_ends_with(line, "xception:"))
            return text;
    }
    return indented;
}

const char *gist(const char *text) {
    const char *error = find_error(text);
    if (error)
        return message_at(error);
    const char *last = text + strspn(text, " \t\r\n");
    for (; *text; text = after_line(text)) {
        const char *line = line_at(text);
        if (*line && !is_indented(line) && !is_frame(line))
            last = text;
    }
    return message_at(last);
}
