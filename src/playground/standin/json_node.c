/* The calls of jansson that build values and take them apart, in collected memory. */
#include "playground/standin/json_node.h"

#include "base/fail.h"
#include "base/utf8.h"

/* jansson's inline functions leave this count alone. */
#define UNCOUNTED ((size_t)-1)

static json_t *new_node(json_type type) {
    Node *node = NEW(Node);
    node->head.type = type;
    node->head.refcount = UNCOUNTED;
    return &node->head;
}

json_t *json_null(void) {
    return new_node(JSON_NULL);
}

json_t *json_true(void) {
    return new_node(JSON_TRUE);
}

json_t *json_false(void) {
    return new_node(JSON_FALSE);
}

json_t *json_array(void) {
    return new_node(JSON_ARRAY);
}

json_t *json_object(void) {
    return new_node(JSON_OBJECT);
}

json_t *json_integer(json_int_t value) {
    json_t *json = new_node(JSON_INTEGER);
    node_of(json)->integer = value;
    return json;
}

json_int_t json_integer_value(const json_t *json) {
    return json_is_integer(json) ? node_of(json)->integer : 0;
}

json_t *json_stringn(const char *text, size_t length) {
    json_t *json = new_node(JSON_STRING);
    Buffer *string = &node_of(json)->string;
    put_bytes(string, text, length);
    const char *copy = buffer_text(string);
    uint32_t step = 0;
    for (size_t at = 0; at < length; at += step) {
        step = 1;
        if (copy[at] && utf8_char(copy + at, &step) < 0)
            return NULL;
    }
    return json;
}

json_t *json_string(const char *text) {
    return json_stringn(text, strlen(text));
}

size_t json_array_size(const json_t *array) {
    return json_is_array(array) ? node_of(array)->members.count : 0;
}

json_t *json_array_get(const json_t *array, size_t index) {
    return index < json_array_size(array) ? node_of(array)->members.items[index].value : NULL;
}

int json_array_append_new(json_t *array, json_t *value) {
    VEC_PUSH(&node_of(array)->members, (Member){NULL, value});
    return 0;
}

static Member *member_named(const json_t *object, const char *key) {
    const Node *node = node_of(object);
    for (size_t i = 0; i < node->members.count; i++)
        if (text_equal(node->members.items[i].key, key))
            return &node->members.items[i];
    return NULL;
}

json_t *json_object_get(const json_t *object, const char *key) {
    const Member *member = json_is_object(object) ? member_named(object, key) : NULL;
    return member ? member->value : NULL;
}

int json_object_set_new(json_t *object, const char *key, json_t *value) {
    Member *member = member_named(object, key);
    if (member)
        member->value = value;
    else
        VEC_PUSH(&node_of(object)->members, (Member){text_copy(key, strlen(key)), value});
    return 0;
}

int json_object_update(json_t *object, json_t *other) {
    const Node *from = node_of(other);
    for (size_t i = 0; i < from->members.count; i++)
        json_object_set_new(object, from->members.items[i].key, from->members.items[i].value);
    return 0;
}

/* Only an array of values, as in "[oo]". */
json_t *json_pack(const char *format, ...) {
    size_t count = strspn(format + 1, "o");
    ENSURE(format[0] == '[' && text_equal(format + 1 + count, "]"));
    json_t *array = json_array();
    va_list values;
    va_start(values, format);
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, va_arg(values, json_t *));
    va_end(values);
    return array;
}

const char *json_string_value(const json_t *json) {
    return json_is_string(json) ? buffer_text(&node_of(json)->string) : NULL;
}

void *json_object_iter(json_t *object) {
    return json_is_object(object) ? node_of(object)->members.items : NULL;
}

void *json_object_iter_next(json_t *object, void *at) {
    const Node *node = node_of(object);
    Member *next = (Member *)at + 1;
    return next < node->members.items + node->members.count ? next : NULL;
}

const char *json_object_iter_key(void *at) {
    return ((const Member *)at)->key;
}
