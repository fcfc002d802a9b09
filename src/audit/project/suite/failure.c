/* Masking too much would hide a change, so a number is masked only beside words that show what it
 * is. What still varies makes its test flaky, and then the report says so. */
#include "audit/project/suite/failure.h"

#include <ctype.h>

#include "audit/common/gist.h"
#include "audit/common/subject.h"
#include "base/limits.h"

#define DIGITS "0123456789"

static const struct {
    const char *before, *characters;
    size_t least;
    const char *after;
} VARYING[] = {
    {" on line ", DIGITS, 1, ""},
    {"\", line ", DIGITS, 1, ""},
    {"0x", DIGITS "abcdefABCDEF", 9, ""},
    {"...", DIGITS "abcdefx", 4, ">"}, /* an address that pytest has shortened */
    {" id='", DIGITS, 9, "'"},
    {"Object &", DIGITS "abcdef", 1, ""},
    {"Object #", DIGITS, 1, ""},
    {" tests in ", DIGITS ".", 3, "s"},
    {" test in ", DIGITS ".", 3, "s"},
    {" took ", DIGITS ".", 3, ""},
};

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* The length of such as `.php:12` or `.php(12`, or 0. */
static size_t position_length(const char *text, size_t *kept) {
    enum { LONGEST_EXTENSION = 5 };
    if (*text != '.')
        return 0;
    size_t letters = strspn(text + 1, "abcdefghijklmnopqrstuvwxyz");
    const char *mark = text + 1 + letters;
    bool in_brackets = *mark == '(' && starts_with(text, ".php(");
    if (letters == 0 || letters > LONGEST_EXTENSION || (*mark != ':' && !in_brackets) ||
        !isdigit((unsigned char)mark[1]))
        return 0;
    *kept = letters + 2;
    return *kept + strspn(mark + 1, DIGITS);
}

/* The length of a varying number here, with the `kept` bytes that lead up to it; or 0. */
static size_t varying_length(const char *text, size_t *kept) {
    for (size_t i = 0; i < COUNT_OF(VARYING); i++) {
        if (*text != *VARYING[i].before || !starts_with(text, VARYING[i].before))
            continue;
        *kept = strlen(VARYING[i].before);
        size_t length = strspn(text + *kept, VARYING[i].characters);
        if (length >= VARYING[i].least && starts_with(text + *kept + length, VARYING[i].after))
            return *kept + length;
    }
    return position_length(text, kept);
}

uint64_t failure_signature(const char *text) {
    Buffer out = {0};
    while (*text) {
        size_t kept = 0;
        size_t length = varying_length(text, &kept);
        if (length == 0)
            kept = length = 1;
        put_bytes(&out, text, kept);
        text += length;
    }
    return text_hash(buffer_text(&out), out.length, 0);
}

/* Such as `src/Order.php:12`, `#0 src/Order.php(12): f()` or `  at Order.total(Order.java:12)`. */
static bool is_frame(const char *line) {
    const char *dot = strrchr(line, '.');
    size_t kept;
    size_t length = dot ? position_length(dot, &kept) : 0;
    if (length > 0 && !dot[length] && !strstr(line, ": ") && !strchr("+-", *line))
        return true;
    if (*line == '#' && isdigit((unsigned char)line[1]))
        return strstr(line, "): ") || strstr(line, "{main}");
    return isspace((unsigned char)*line) && starts_with(text_trimmed(line), "at ");
}

const char *without_frames(const char *text) {
    Buffer out = {0};
    bool in_traceback = false;
    for (; *text; text = after_line(text)) {
        const char *line = line_at(text);
        in_traceback =
            starts_with(line, "Traceback (most recent") || (in_traceback && *line == ' ');
        if (!in_traceback && !is_frame(line))
            putf(&out, "%s\n", line);
    }
    return text_trimmed(buffer_text(&out));
}

/* NULL unless there is a diff, and it has one line of each kind. */
static const char *expected_and_got(const char *text) {
    const char *diff = strstr(text, "\n--- Expected\n+++ Actual\n");
    const char *sides[] = {NULL, NULL};
    if (!diff)
        return NULL;
    for (diff = after_line(after_line(diff + 1)); *diff; diff = after_line(diff)) {
        if (*diff != '-' && *diff != '+')
            continue;
        if (sides[*diff == '+'])
            return NULL;
        sides[*diff == '+'] = text_trimmed(line_at(diff + 1));
    }
    if (!sides[0] || !sides[1])
        return NULL;
    return text_format("expected %s, got %s", sides[0], sides[1]);
}

const char *failure_summary(const char *text) {
    Buffer out = {.limit = MAX_QUOTED_BYTES};
    const char *values = expected_and_got(text);
    const char *first = text_trimmed(line_at(text));
    if (values)
        put(&out, values);
    else if (text_ends_with(first, ":"))
        put(&out, message_at(text));
    else
        put(&out, first);
    return utf8_repaired(buffer_text(&out));
}
