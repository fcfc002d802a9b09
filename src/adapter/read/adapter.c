/* Reads an adapter file. Every key and placeholder is checked here, so that a slip is reported with
 * its position, and never shows later as a fault of the implementation. */
#include "adapter/read/adapter.h"

#include <limits.h>
#include <stdlib.h>

#include "adapter/read/forms.h"
#include "base/fail.h"
#include "system/file.h"

enum { DEFAULT_SECONDS = 10, LARGEST_BATCH = 1000 };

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
    for (int part = 0; part < TYPE_KIND_COUNT; part++) {
        const YamlNode *own = yaml_get(choices, type_key((TypeKind)part));
        syntax->types[kind][part] = own ? template_in(own, type_placeholders(kind)) : usual;
    }
}

static void read_types(Syntax *syntax, const YamlNode *types) {
    yaml_mapping(types, type_keys());
    for (int i = 0; i < TYPE_KIND_COUNT; i++) {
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

static void read_temporary(Syntax *syntax, const YamlNode *node) {
    const YamlNode *temporary = entry_of(node, "temporary", syntax->statements);
    if (!temporary)
        return;
    template_using(temporary, TEMPORARY_PLACEHOLDERS, "{x}");
    const char *text = template_using(temporary, TEMPORARY_PLACEHOLDERS, "{value}");
    syntax->temporary = text_copy(text, strlen(text) - text_ends_with(text, "\n"));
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

static const Syntax *read_syntax(const YamlNode *node) {
    Syntax *syntax = NEW(Syntax);
    yaml_mapping(node,
                 "terms types forms program file batch least greatest edges temporary escape");
    const YamlNode *terms = yaml_get(node, "terms");
    const YamlNode *file = yaml_get(node, "file");
    syntax->elaborated = terms && text_equal(yaml_text(terms), "elaborated");
    if (terms && !syntax->elaborated && !text_equal(terms->text, "surface"))
        fail_at(terms->file, terms->span, "`terms` is `surface` or `elaborated`");
    syntax->batch = (uint32_t)number_in(yaml_get(node, "batch"), 1, LARGEST_BATCH, 1);
    syntax->least = number_in(yaml_get(node, "least"), NUMBER_MIN, 0, NUMBER_MIN);
    syntax->greatest = number_in(yaml_get(node, "greatest"), 1, NUMBER_MAX, NUMBER_MAX);
    syntax->edges = flag_in(yaml_get(node, "edges"));
    syntax->file = "{programs}";
    if (file)
        syntax->file = template_using(file, FILE_PLACEHOLDERS, "{programs}");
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

static void read_file_name(Adapter *adapter, const YamlNode *run) {
    const YamlNode *extension = yaml_get(run, "extension");
    const YamlNode *file = yaml_get(run, "file");
    adapter->extension = extension ? yaml_text(extension) : ".gtlc";
    if (extension && strchr(adapter->extension, '/'))
        fail_at(extension->file, extension->span, "an extension cannot hold `/`");
    adapter->file_name = text_format("program%s", adapter->extension);
    if (!file)
        return;
    const char *name = yaml_text(file);
    if (strchr(name, '/') || !name[strspn(name, ".")])
        fail_at(file->file, file->span, "expected the name of a file, with no folder");
    adapter->file_name = name;
    if (!extension && strchr(name, '.'))
        adapter->extension = strrchr(name, '.');
}

static void read_run(Adapter *adapter, const YamlNode *run) {
    static const char *const PATTERNS[PATTERN_COUNT] = {
        [PATTERN_LIMIT] = "limit", [PATTERN_CRASH] = "crash",       [PATTERN_LINE] = "line",
        [PATTERN_ERROR] = "error", [PATTERN_REJECTED] = "rejected", [PATTERN_DIVERGES] = "diverges",
        [PATTERN_VALUE] = "value"};
    yaml_mapping(
        run, "command build file extension timeout limit crash error rejected diverges value line");
    const YamlNode *build = yaml_get(run, "build");
    const YamlNode *timeout = yaml_get(run, "timeout");
    adapter->command = yaml_text(yaml_require(run, "command"));
    adapter->build = build ? yaml_text(build) : NULL;
    read_file_name(adapter, run);
    adapter->milliseconds = (uint64_t)DEFAULT_SECONDS * 1000;
    if (timeout && !text_to_milliseconds(yaml_text(timeout), &adapter->milliseconds))
        fail_at(timeout->file, timeout->span, "expected a positive number of seconds");
    yaml_require(run, "value");
    for (size_t i = 0; i < PATTERN_COUNT; i++)
        adapter->patterns[i] = yaml_pattern(yaml_get(run, PATTERNS[i]));
}

/* A mapping from any keys to text, which may be absent. */
static const YamlNode *read_lines(const YamlNode *node, const char *shape) {
    if (node && (node->text || node->is_list))
        fail_at(node->file, node->span, "expected lines of the form `%s`", shape);
    for (size_t i = 0; node && i < node->entries.count; i++)
        yaml_text(node->entries.items[i]);
    return node;
}

/* A list as `--features` takes it, with spaces if the writer likes. */
static Features features_in(const Adapter *adapter, const YamlNode *node) {
    Buffer list = {0};
    for (const char *at = yaml_text(node); *at; at++)
        if (*at != ' ')
            put_char(&list, *at);
    Features features;
    if (!features_named(buffer_text(&list), &features))
        fail_at(node->file, node->span, "expected some of " FEATURE_NAMES ", with commas between");
    const char *problem;
    features = adapter_features_named(adapter, buffer_text(&list), &problem);
    if (problem)
        fail_at(node->file, node->span, "%s", problem);
    return features;
}

static Features read_features(const Adapter *adapter, const YamlNode *node) {
    if (node && !node->is_list)
        return features_in(adapter, node);
    Features features = FEATURE_CORE;
    for (size_t i = 0; node && i < node->entries.count; i++)
        features |= features_in(adapter, node->entries.items[i]);
    return features;
}

typedef struct {
    Adapter *adapter;
    const YamlNode *root;
} Reading;

static void read_sections(void *data) {
    Adapter *adapter = ((Reading *)data)->adapter;
    const YamlNode *root = yaml_mapping(((Reading *)data)->root,
                                        "run syntax shared needs known audit features refuses");
    char folder[PATH_MAX];
    adapter->path = root->file->name;
    adapter->folder = ".";
    if (realpath(path_folder(root->file->name), folder))
        adapter->folder = text_format("%s", folder);
    read_run(adapter, yaml_require(root, "run"));
    if (yaml_get(root, "syntax"))
        adapter->syntax = read_syntax(yaml_get(root, "syntax"));
    adapter->needs = read_lines(yaml_get(root, "needs"), "package: command");
    adapter->refuses = read_lines(yaml_get(root, "refuses"), "trial: reason");
    adapter->features = read_features(adapter, yaml_get(root, "features"));
    adapter->known = yaml_get(root, "known");
    adapter->audit = yaml_get(root, "audit");
}

const Adapter *adapter_read(const Source *file) {
    const YamlNode *root = yaml_read(file);
    Adapter *adapter = NEW(Adapter);
    adapter->history = NEW(History);
    adapter->history->costs = NEW(Costs);
    adapter->cuts = cuts_in(root);
    const Failure *failure = attempt_input(read_sections, &(Reading){adapter, root});
    if (!failure)
        return adapter;
    for (size_t i = 0; i < adapter->cuts.count; i++) {
        Cut cut = adapter->cuts.items[i];
        if (failure->source && cut.node->span.start == failure->span.start)
            fail_at(root->file, cut.span, "%s (%s)", CUT_MESSAGE, failure->message);
    }
    fail_with(*failure);
}

/* `${work}` is left to the shell, since a command may have a variable of that name. */
const char *adapter_command(const Adapter *adapter, const char *template, const char *path) {
    static const char VARIABLE[] = "${work}";
    const char *values[] = {text_shell_word(path), text_shell_word(adapter->folder),
                            text_shell_word(path_folder(path))};
    Buffer out = {0};
    for (const char *end; (end = strstr(template, VARIABLE)); template = end + strlen(VARIABLE)) {
        const char *before = text_copy(template, (size_t)(end - template));
        putf(&out, "%s%s", fill_template(before, COMMAND_PLACEHOLDERS, values), VARIABLE);
    }
    put(&out, fill_template(template, COMMAND_PLACEHOLDERS, values));
    return buffer_text(&out);
}
