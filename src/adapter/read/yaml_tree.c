/* Builds the tree from libyaml's events, rather than with its loader, so that each node has a
 * position in bytes, and so that depth and the growth of aliases are bounded as it is read. */
#include "adapter/read/yaml_tree.h"

#include <yaml.h>

#include "adapter/read/yaml_spaces.h"
#include "base/fail.h"
#include "base/limits.h"

enum { DEEPEST_MAPPING = 8, MOST_ENTRIES = 200, MOST_ANCHORS = 1000, WIDEST_TAB = 8 };

typedef struct {
    const char *name;
    const YamlNode *node;
} Anchor;

typedef struct {
    yaml_event_type_t kind;
    Span span;
    const char *text;   /* of a scalar */
    const char *anchor; /* that it defines, or that an alias names */
    bool is_merge_key, is_removal;
    Span comment;
} Event;

typedef struct {
    const Source *file;

    yaml_parser_t parser;
    size_t characters; /* libyaml counts these, and we count bytes; both only go forwards */
    uint32_t offset;
    Vec(Anchor) anchors;
    const YamlNode *root;
} Reader;

static Span span_at(Reader *r, size_t characters) {
    if (characters < r->characters)
        r->characters = r->offset = 0;
    for (uint32_t length; r->characters < characters && r->offset < r->file->length;
         r->characters++) {
        utf8_char(r->file->text + r->offset, &length);
        r->offset += length;
    }
    return (Span){r->offset, r->offset + 1};
}

static const char *anchor_of(const yaml_event_t *event) {
    const yaml_char_t *name = NULL;
    if (event->type == YAML_ALIAS_EVENT)
        name = event->data.alias.anchor;
    else if (event->type == YAML_SCALAR_EVENT)
        name = event->data.scalar.anchor;
    else if (event->type == YAML_MAPPING_START_EVENT)
        name = event->data.mapping_start.anchor;
    else if (event->type == YAML_SEQUENCE_START_EVENT)
        name = event->data.sequence_start.anchor;
    if (name)
        return text_format("%s", (const char *)name);
    return NULL;
}

/* In characters. libyaml gives that of a fault in the encoding in bytes. */
static size_t problem_place(const Reader *r) {
    if (r->parser.error != YAML_READER_ERROR)
        return r->parser.problem_mark.index;
    size_t characters = 0;
    for (size_t i = 0; i < r->parser.problem_offset && r->file->text[i]; i++)
        characters += ((unsigned char)r->file->text[i] & 0xC0) != 0x80;
    return characters;
}

static Span comment_at(const Source *file, uint32_t offset) {
    uint32_t start = offset + (uint32_t)strspn(file->text + offset, " \t");
    if (file->text[start] != '#')
        return (Span){0, 0};
    return (Span){start, start + (uint32_t)strcspn(file->text + start, "\r\n")};
}

static Event parse_event(Reader *r) {
    yaml_event_t event;
    if (!yaml_parser_parse(&r->parser, &event)) {
        const char *problem = r->parser.problem ? r->parser.problem : "no memory";
        fail_at(r->file, span_at(r, problem_place(r)), "this is not valid YAML: %s", problem);
    }
    Event e = {event.type, span_at(r, event.start_mark.index), .anchor = anchor_of(&event)};
    if (e.kind == YAML_SCALAR_EVENT) {
        e.text = text_copy((const char *)event.data.scalar.value, event.data.scalar.length);
        e.is_merge_key = event.data.scalar.plain_implicit && text_equal(e.text, "<<");
        const char *tag = (const char *)event.data.scalar.tag;
        e.is_removal = tag && text_equal(tag, "!remove");
        if (event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE)
            e.comment = comment_at(r->file, span_at(r, event.end_mark.index).start);
    }
    yaml_event_delete(&event);
    return e;
}

static Event next_event(Reader *r) {
    Event e;
    do
        e = parse_event(r);
    while (e.kind == YAML_STREAM_START_EVENT || e.kind == YAML_DOCUMENT_START_EVENT ||
           e.kind == YAML_DOCUMENT_END_EVENT);
    return e;
}

/* An anchor is known only once its node has ended, so no node can hold itself. */
static YamlNode *resolve_alias(const Reader *r, Event alias) {
    for (size_t i = 0; i < r->anchors.count; i++)
        if (text_equal(VEC_BACK(&r->anchors, i).name, alias.anchor))
            return heap_copy(VEC_BACK(&r->anchors, i).node, sizeof(YamlNode));
    fail_at(r->file, alias.span,
            "no anchor `&%s` ends before this alias; put text in quotes if it starts with *",
            alias.anchor);
}

static void add_entry(YamlNode *mapping, const YamlNode *value, Span place) {
    if (mapping->entries.count == MOST_ENTRIES)
        fail_at(mapping->file, place, "this is past the limit of %d entries", MOST_ENTRIES);
    mapping->size += value->size + (value->key ? value->key->size : 0);
    if (mapping->size > MAX_FILE_BYTES)
        fail_at(mapping->file, place,
                "with its aliases written out, this is past the limit of %d MB",
                MAX_FILE_BYTES >> 20);
    VEC_PUSH(&mapping->entries, value);
}

/* A key that is there already wins. */
static void merge_into(YamlNode *mapping, const YamlNode *more, Span place) {
    if (more->text || more->is_list)
        fail_at(mapping->file, place, "`<<` takes a mapping, or a list of mappings");
    for (size_t i = 0; i < more->entries.count; i++)
        if (!yaml_get(mapping, more->entries.items[i]->key->text))
            add_entry(mapping, more->entries.items[i], place);
}

static YamlNode *read_node(Reader *r, Event first, int depth);

static void read_merge(Reader *r, YamlNode *merged, int depth) {
    Event e = next_event(r);
    if (e.kind != YAML_SEQUENCE_START_EVENT) {
        merge_into(merged, read_node(r, e, depth), e.span);
        return;
    }
    while ((e = next_event(r)).kind != YAML_SEQUENCE_END_EVENT)
        merge_into(merged, read_node(r, e, depth), e.span);
}

static void read_entries(Reader *r, YamlNode *mapping, int depth) {
    YamlNode merged = {.file = r->file};
    for (Event e; (e = next_event(r)).kind != YAML_MAPPING_END_EVENT;) {
        if (e.is_merge_key) {
            read_merge(r, &merged, depth);
            continue;
        }
        const YamlNode *key = read_node(r, e, depth);
        if (yaml_get(mapping, yaml_text(key)))
            fail_at(r->file, e.span, "this key is there already");
        YamlNode *value = read_node(r, next_event(r), depth);
        value->key = key;
        add_entry(mapping, value, e.span);
    }
    merge_into(mapping, &merged, mapping->span);
}

static void read_items(Reader *r, YamlNode *list, int depth) {
    list->is_list = true;
    for (Event e; (e = next_event(r)).kind != YAML_SEQUENCE_END_EVENT;) {
        YamlNode *item = read_node(r, e, depth);
        item->key = NULL;
        add_entry(list, item, e.span);
    }
}

static YamlNode *read_node(Reader *r, Event first, int depth) {
    if (first.kind == YAML_ALIAS_EVENT)
        return resolve_alias(r, first);
    YamlNode *node = NEW(YamlNode);
    *node = (YamlNode){.file = r->file, .span = first.span, .text = first.text, .size = 1};
    node->comment = first.comment;
    node->is_removal = first.is_removal;
    if (first.text)
        node->size += strlen(first.text);
    else if (first.kind == YAML_MAPPING_START_EVENT && depth < DEEPEST_MAPPING)
        read_entries(r, node, depth + 1);
    else if (first.kind == YAML_SEQUENCE_START_EVENT && depth < DEEPEST_MAPPING)
        read_items(r, node, depth + 1);
    else
        fail_at(r->file, node->span, "expected text; put it in quotes if it starts with [, { or *");
    if (!first.anchor)
        return node;
    if (r->anchors.count == MOST_ANCHORS)
        fail_at(r->file, node->span, "this is past the limit of %d anchors", MOST_ANCHORS);
    VEC_PUSH(&r->anchors, (Anchor){first.anchor, node});
    return node;
}

static void read_document(void *data) {
    Reader *r = data;
    Event e = next_event(r);
    if (e.kind == YAML_STREAM_END_EVENT)
        fail_at(r->file, (Span){0, 0}, "expected one YAML document");
    r->root = read_node(r, e, 0);
    e = next_event(r);
    if (e.kind != YAML_STREAM_END_EVENT)
        fail_at(r->file, e.span, "expected one YAML document");
}

static const Failure *try_to_read(Reader *r) {
    if (!yaml_parser_initialize(&r->parser))
        fail_out_of_memory();
    yaml_parser_set_input_string(&r->parser, (const unsigned char *)r->file->text, r->file->length);
    const Failure *failure = attempt(read_document, r);
    yaml_parser_delete(&r->parser);
    return failure;
}

/* Where tabs and spaces are mixed, a tab has the first width at which the lines line up. */
const YamlNode *yaml_read(const Source *file) {
    bool has_tabs = false;
    for (size_t width = 2;; width *= 2) {
        Reader r = {.file = yaml_with_plain_spaces(file, width, &has_tabs)};
        const Failure *failure = try_to_read(&r);
        if (!failure)
            return r.root;
        if (!has_tabs || failure->kind != FAILURE_INPUT)
            fail_with(*failure);
        if (width == WIDEST_TAB)
            fail_at(failure->source, failure->span,
                    "%s (some lines are indented with tabs; try spaces)", failure->message);
    }
}

const YamlNode *yaml_get(const YamlNode *mapping, const char *key) {
    for (size_t i = 0; mapping && !mapping->is_list && i < mapping->entries.count; i++)
        if (text_equal(mapping->entries.items[i]->key->text, key))
            return mapping->entries.items[i];
    return NULL;
}

const char *yaml_text(const YamlNode *node) {
    if (!node->text)
        fail_at(node->file, node->span, "expected text; put it in quotes if it starts with %c",
                node->is_list ? '[' : '{');
    return node->text;
}

const YamlNode *yaml_mapping(const YamlNode *node, const char *keys) {
    if (node->is_list)
        fail_at(node->file, node->span,
                "expected text or keys, not a list; put text in quotes if it starts with [");
    if (node->text)
        fail_at(node->file, node->span, "expected keys here, from: %s", keys);
    for (size_t i = 0; i < node->entries.count; i++) {
        const YamlNode *key = node->entries.items[i]->key;
        if (text_word_index(keys, key->text, strlen(key->text)) >= 0)
            continue;
        const char *advice = "";
        if (node->file->text[node->span.start] == '{' || !*key->text)
            advice = " (a template that starts with {, and the key ?, need quotes)";
        fail_at(key->file, key->span, "unknown key `%s`; there are: %s%s", key->text, keys, advice);
    }
    return node;
}

const YamlNode *yaml_list(const YamlNode *node) {
    if (!node->is_list)
        fail_at(node->file, node->span, "expected a list, with `- ` before each item");
    return node;
}

const YamlNode *yaml_require(const YamlNode *mapping, const char *key) {
    const YamlNode *node = yaml_get(mapping, key);
    if (node)
        return node;
    Span place = mapping->key ? mapping->key->span : mapping->span;
    fail_at(mapping->file, place, "this needs the key `%s`", key);
}

const YamlNode *yaml_lines(const YamlNode *node, const char *shape) {
    if (node && (node->text || node->is_list))
        fail_at(node->file, node->span, "expected lines of the form `%s`", shape);
    for (size_t i = 0; node && i < node->entries.count; i++)
        yaml_text(node->entries.items[i]);
    return node;
}

const Regex *yaml_pattern(const YamlNode *node) {
    if (!node)
        return NULL;
    const char *problem;
    const Regex *pattern = regex_compile(yaml_text(node), &problem);
    if (!pattern)
        fail_at(node->file, node->span, "%s", problem);
    return pattern;
}
