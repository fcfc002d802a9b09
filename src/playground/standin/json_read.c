/* jansson's reader, for the one text that the playground reads: a proof that it has just written,
 * which the kernel checks again. So bad JSON is a bug. */
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "base/fail.h"

static bool takes(const char **at, const char *token) {
    *at += strspn(*at, " \t\r\n");
    if (strncmp(*at, token, strlen(token)) != 0)
        return false;
    *at += strlen(token);
    return true;
}

/* What follows a backslash. Only ASCII is ever escaped. */
static char read_escape(const char **at) {
    static const char LETTERS[] = "\"\\/bfnrt";
    static const char MEANINGS[] = "\"\\/\b\f\n\r\t";
    char letter = *(*at)++;
    const char *known = strchr(LETTERS, letter);
    if (letter && known)
        return MEANINGS[known - LETTERS];
    ENSURE(letter == 'u' && strnlen(*at, 4) == 4);
    long code = strtol(text_copy(*at, 4), NULL, 16);
    ENSURE(code > 0 && code < 0x80);
    *at += 4;
    return (char)code;
}

/* What follows the opening quote. */
static const char *read_string(const char **at) {
    Buffer out = {0};
    for (char c = *(*at)++; c != '"'; c = *(*at)++) {
        ENSURE(c != 0);
        if (c == '\\')
            c = read_escape(at);
        put_char(&out, c);
    }
    return buffer_text(&out);
}

static json_t *read_value(const char **at);

static json_t *read_members(const char **at, json_t *whole, const char *closer) {
    for (bool first = true; !takes(at, closer); first = false) {
        ENSURE(first || takes(at, ","));
        if (json_is_array(whole)) {
            json_array_append_new(whole, read_value(at));
            continue;
        }
        ENSURE(takes(at, "\""));
        const char *key = read_string(at);
        ENSURE(takes(at, ":"));
        json_object_set_new(whole, key, read_value(at));
    }
    return whole;
}

static json_t *read_value(const char **at) {
    if (takes(at, "{"))
        return read_members(at, json_object(), "}");
    if (takes(at, "["))
        return read_members(at, json_array(), "]");
    if (takes(at, "\""))
        return json_string(read_string(at));
    if (takes(at, "true"))
        return json_true();
    if (takes(at, "false"))
        return json_false();
    if (takes(at, "null"))
        return json_null();
    char *end;
    json_int_t number = strtoll(*at, &end, 10);
    ENSURE(end > *at);
    *at = end;
    return json_integer(number);
}

json_t *json_loadb(const char *bytes, size_t length, size_t flags, json_error_t *error) {
    (void)flags;
    (void)error;
    const char *at = text_copy(bytes, length);
    return read_value(&at);
}
