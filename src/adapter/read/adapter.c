/* Reads an adapter file. Every key and placeholder is checked here, so that a slip is reported with
 * its position, and never shows later as a fault of the implementation. */
#include "adapter/read/adapter.h"

#include "adapter/read/extends.h"
#include "adapter/read/find.h"
#include "adapter/read/syntax.h"
#include "base/fail.h"
#include "system/file.h"
#include "system/process.h"

enum { DEFAULT_SECONDS = 10 };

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
    const YamlNode *root = yaml_mapping(
        ((Reading *)data)->root, "run syntax shared needs known audit features refuses extends");
    adapter->path = root->file->name;
    adapter->folder = folder_of_source(root->file);
    if (yaml_get(root, "audit") && !yaml_get(root, "run"))
        adapter->file_name = "program";
    else
        read_run(adapter, yaml_require(root, "run"));
    if (yaml_get(root, "syntax"))
        adapter->syntax = read_syntax(yaml_get(root, "syntax"));
    adapter->needs = yaml_lines(yaml_get(root, "needs"), "package: command");
    adapter->refuses = yaml_lines(yaml_get(root, "refuses"), "trial: reason");
    adapter->features = read_features(adapter, yaml_get(root, "features"));
    adapter->known = yaml_get(root, "known");
    adapter->audit = yaml_get(root, "audit");
}

const Adapter *adapter_read(const Source *file) {
    Adapter *adapter = NEW(Adapter);
    adapter->state = NEW(AdapterState);
    adapter->state->costs = NEW(Costs);
    const YamlNode *root = read_with_parents(file, &adapter->cuts);
    const Failure *failure = attempt_input(read_sections, &(Reading){adapter, root});
    if (!failure)
        return adapter;
    for (size_t i = 0; i < adapter->cuts.count; i++) {
        Cut cut = adapter->cuts.items[i];
        if (failure->source == cut.node->file && cut.node->span.start == failure->span.start)
            fail_at(cut.node->file, cut.span, "%s (%s)", CUT_MESSAGE, failure->message);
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

typedef struct {
    const Adapter *adapter;
    const char *command;
} Need;

static const char *command_for(const void *data, const char *path) {
    const Need *need = data;
    return adapter_command(need->adapter, need->command, path);
}

/* A test that times out says nothing about what is installed. */
static bool is_missing(Need need) {
    enum { MILLISECONDS = 60000 };
    Transcript t = process_run((Job){.file_name = need.adapter->file_name,
                                     .contents = "",
                                     .command = command_for,
                                     .data = &need,
                                     .milliseconds = MILLISECONDS});
    return t.ending == ENDING_EXITED && t.code != 0;
}

void adapter_require_tools(const Adapter *adapter) {
    Buffer missing = {0};
    for (size_t i = 0; adapter->needs && i < adapter->needs->entries.count; i++) {
        const YamlNode *entry = adapter->needs->entries.items[i];
        if (is_missing((Need){adapter, entry->text}))
            putf(&missing, " %s", entry->key->text);
    }
    if (missing.length)
        fail_in(adapter->path, "this adapter needs Debian packages that are not installed:%s",
                buffer_text(&missing));
}
