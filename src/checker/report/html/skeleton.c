#include "checker/report/html/skeleton.h"

#include "base/fail.h"
#include "checker/report/text.h"

const char *markup_of_text(const char *text) {
    Buffer out = {0};
    for (const char *c = utf8_repaired(text); *c; c++) {
        if (*c == '<' || *c == '>' || *c == '&')
            putf(&out, "&#%d;", *c);
        else
            put_char(&out, *c);
    }
    return buffer_text(&out);
}

static int append_to_script(const char *bytes, size_t length, void *out) {
    /* Only `<` can end a script or start a comment in one, and JSON has it only in strings. */
    for (size_t i = 0; i < length; i++) {
        if (bytes[i] == '<')
            put(out, "\\u003c");
        else
            put_char(out, bytes[i]);
    }
    return 0;
}

const char *markup_of_data(const json_t *data) {
    Buffer out = {0};
    if (json_dump_callback(data, append_to_script, &out, JSON_COMPACT) != 0)
        fail_internal("cannot write the page's data");
    return buffer_text(&out);
}

const char *markup_of_modules(const char *joined) {
    Buffer out = {0};
    for (const char *line = joined; *line;) {
        size_t length = strcspn(line, "\n");
        if (line[length] == '\n')
            length++;
        if (strncmp(line, "import ", strlen("import ")) != 0)
            put_bytes(&out, line, length);
        line += length;
    }
    return buffer_text(&out);
}

static const char *markup_for(const char *name, const Slot *slots, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (text_equal(name, slots[i].name))
            return slots[i].markup;
    fail_internal("the page has an unknown slot");
}

void put_skeleton(Buffer *out, const char *skeleton, const Slot *slots, size_t count) {
    const char *rest = skeleton;
    for (const char *open = strstr(rest, "{{"); open; open = strstr(rest, "{{")) {
        const char *name = open + strlen("{{");
        size_t length = strcspn(name, "}");
        put_bytes(out, rest, (size_t)(open - rest));
        put(out, markup_for(text_copy(name, length), slots, count));
        rest = name + length + strlen("}}");
    }
    put(out, rest);
}
