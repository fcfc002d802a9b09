/* jansson's writer. */
#include "base/fail.h"
#include "playground/standin/json_node.h"

static void put_string(Buffer *out, const char *text, size_t length) {
    put_char(out, '"');
    for (; length > 0; length--, text++) {
        if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\')
            putf(out, "\\u%04X", (unsigned)*text);
        else
            put_char(out, *text);
    }
    put_char(out, '"');
}

static void put_value(Buffer *out, const json_t *json);

static void put_members(Buffer *out, const Node *node, const char *brackets) {
    put_char(out, brackets[0]);
    for (size_t i = 0; i < node->members.count; i++) {
        Member member = node->members.items[i];
        if (i > 0)
            put_char(out, ',');
        if (member.key) {
            put_string(out, member.key, strlen(member.key));
            put_char(out, ':');
        }
        put_value(out, member.value);
    }
    put_char(out, brackets[1]);
}

static void put_value(Buffer *out, const json_t *json) {
    const Node *node = node_of(json);
    switch (json->type) {
    case JSON_OBJECT: put_members(out, node, "{}"); return;
    case JSON_ARRAY: put_members(out, node, "[]"); return;
    case JSON_STRING: put_string(out, node->string.bytes, node->string.length); return;
    case JSON_INTEGER: putf(out, "%" JSON_INTEGER_FORMAT, node->integer); return;
    case JSON_TRUE: put(out, "true"); return;
    case JSON_FALSE: put(out, "false"); return;
    case JSON_NULL: put(out, "null"); return;
    case JSON_REAL: break;
    }
    UNREACHABLE();
}

/* On one line, whatever the flags. */
int json_dump_callback(const json_t *json, json_dump_callback_t callback, void *data,
                       size_t flags) {
    (void)flags;
    Buffer out = {0};
    put_value(&out, json);
    return callback(out.bytes, out.length, data);
}
