#include "adapter/read/syntax.h"

#include "adapter/read/forms.h"
#include "base/fail.h"
#include "base/limits.h"

enum { LARGEST_BATCH = 1000 };

static const char *template_using(const YamlNode *node, const char *names, const char *needed) {
    if (!strstr(template_in(node, names), needed))
        fail_at(node->file, node->span, "this must use %s", needed);
    return node->text;
}

static int64_t number_in(const YamlNode *node, int64_t least, int64_t greatest, int64_t absent) {
    if (!node)
        return absent;
    const char *text = yaml_text(node);
    unsigned long long magnitude = 0;
    bool valid = text_to_number(text + (*text == '-'), INT64_MAX, &magnitude);
    int64_t number = (int64_t)magnitude;
    if (*text == '-')
        number = -number;
    if (!valid || number < least || number > greatest)
        fail_at(node->file, node->span, "expected a whole number from %lld to %lld",
                (long long)least, (long long)greatest);
    return number;
}

static const YamlNode *entry_of(const YamlNode *mapping, const char *key, bool required) {
    if (required)
        return yaml_require(mapping, key);
    return yaml_get(mapping, key);
}

/* A type with parts may vary by the first of them. */
static void read_type(Syntax *syntax, TypeKind kind, const YamlNode *node) {
    const YamlNode *choices = NULL;
    if (!node->text && FORMERS[kind].arity > 0) {
        choices = yaml_mapping(node, text_format("%s default", type_keys()));
        node = yaml_require(choices, "default");
    }
    const char *usual = template_in(node, type_placeholders(kind));
    for (int part = 0; part < SIMPLE_KIND_COUNT; part++) {
        const YamlNode *own = yaml_get(choices, type_key((TypeKind)part));
        syntax->types[kind][part] = own ? template_in(own, type_placeholders(kind)) : usual;
    }
}

static void read_types(Syntax *syntax, const YamlNode *types) {
    yaml_mapping(types, type_keys());
    for (int i = 0; i < SIMPLE_KIND_COUNT; i++) {
        TypeKind kind = (TypeKind)i;
        bool required = kind == TYPE_NAT || kind == TYPE_FUN || kind == TYPE_DYN;
        const YamlNode *node = entry_of(types, type_key(kind), required);
        if (node)
            read_type(syntax, kind, node);
    }
}

static bool flag_in(const YamlNode *node) {
    if (!node || text_equal(yaml_text(node), "false"))
        return false;
    if (!text_equal(node->text, "true"))
        fail_at(node->file, node->span, "expected `true` or `false`");
    return true;
}

static const char *without_line_end(const char *text) {
    return text_copy(text, strlen(text) - text_ends_with(text, "\n"));
}

static void read_temporary(Syntax *syntax, const YamlNode *node) {
    const YamlNode *temporary = entry_of(node, "temporary", syntax->statements);
    if (!temporary)
        return;
    template_using(temporary, TEMPORARY_PLACEHOLDERS, "{x}");
    syntax->temporary =
        without_line_end(template_using(temporary, TEMPORARY_PLACEHOLDERS, "{value}"));
}

static void read_escape(Syntax *syntax, const YamlNode *node) {
    const YamlNode *escape = entry_of(node, "escape", syntax->forms[FORM_STRING].by_type[0]);
    if (!escape)
        return;
    syntax->escape = template_in(escape, ESCAPE_PLACEHOLDERS);
    if (!placeholders_in(syntax->escape, ESCAPE_PLACEHOLDERS))
        fail_at(escape->file, escape->span, "this must use {code} or {hex}");
}

static void check_marker_is_apart(const YamlNode *program) {
    for (const char *rest = program->text; *rest;) {
        const char *line = take_line(&rest);
        if (strstr(line, "{program}") && strstr(line, "{marker}"))
            fail_at(program->file, program->span,
                    "a program's statements go above {program}, and so would run before the marker "
                    "is printed: put {marker} on another line");
    }
}

/* An inherited piece may go unused, since its heir may have a `file` of its own. */
static const char *read_piece(const YamlNode *piece, const YamlNode *syntax, const char *file) {
    const YamlNode *key = piece->key;
    const char *placeholder = text_format("{%s}", key->text);
    int slot = -1;
    if (placeholder_at(placeholder, FILE_PLACEHOLDERS, &slot) != strlen(placeholder) || slot >= 0)
        fail_at(key->file, key->span, "a piece is named by small letters, and not `programs`");
    if (piece->file == syntax->file && !strstr(file, placeholder))
        fail_at(key->file, key->span, "`file` does not use %s", placeholder);
    return without_line_end(template_in(piece, ""));
}

/* The `file` template, with its `pieces` in their places. */
static const char *read_file_template(const YamlNode *syntax) {
    const YamlNode *file = yaml_get(syntax, "file");
    const YamlNode *pieces = yaml_lines(yaml_get(syntax, "pieces"), "name: text");
    const char *text = file ? yaml_text(file) : "{programs}";
    Buffer names = {0};
    Vec(const char *) values = {0};
    put(&names, FILE_PLACEHOLDERS);
    VEC_PUSH(&values, "{programs}");
    for (size_t i = 0; pieces && i < pieces->entries.count; i++) {
        putf(&names, " %s", pieces->entries.items[i]->key->text);
        VEC_PUSH(&values, read_piece(pieces->entries.items[i], syntax, text));
    }
    if (!file)
        return text;
    template_using(file, buffer_text(&names), "{programs}");
    uint64_t size = strlen(text);
    Placeholder next;
    for (const char *at = text; placeholder_find(at, buffer_text(&names), &next); at = next.end) {
        size += strlen(values.items[next.slot]);
        if (size > MAX_FILE_BYTES)
            fail_at(file->file, file->span, "with its pieces, this is past the limit of %d MB",
                    MAX_FILE_BYTES >> 20);
    }
    return fill_template(text, buffer_text(&names), values.items);
}

const Syntax *read_syntax(const YamlNode *node) {
    Syntax *syntax = NEW(Syntax);
    yaml_mapping(
        node, "terms types forms program file batch least greatest edges temporary escape pieces");
    const YamlNode *terms = yaml_get(node, "terms");
    syntax->elaborated = terms && text_equal(yaml_text(terms), "elaborated");
    if (terms && !syntax->elaborated && !text_equal(terms->text, "surface"))
        fail_at(terms->file, terms->span, "`terms` is `surface` or `elaborated`");
    syntax->batch = (uint32_t)number_in(yaml_get(node, "batch"), 1, LARGEST_BATCH, 1);
    syntax->least = number_in(yaml_get(node, "least"), NUMBER_MIN, 0, NUMBER_MIN);
    syntax->greatest = number_in(yaml_get(node, "greatest"), 1, NUMBER_MAX, NUMBER_MAX);
    syntax->edges = flag_in(yaml_get(node, "edges"));
    syntax->file = read_file_template(node);
    syntax->program =
        template_using(yaml_require(node, "program"), PROGRAM_PLACEHOLDERS, "{program}");
    if (syntax->batch > 1)
        template_using(yaml_get(node, "program"), PROGRAM_PLACEHOLDERS, "{marker}");
    read_types(syntax, yaml_require(node, "types"));
    read_forms(syntax, yaml_require(node, "forms"));
    read_temporary(syntax, node);
    read_escape(syntax, node);
    if (syntax->statements)
        check_marker_is_apart(yaml_get(node, "program"));
    return syntax;
}
