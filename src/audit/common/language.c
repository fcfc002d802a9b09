#include "audit/common/language.h"

#include "adapter/read/yaml_tree.h"
#include "base/fail.h"
#include "system/copy.h"

#define AUDIT_PLACEHOLDERS "file name dir work origin"

enum { DEFAULT_SECONDS = 60 };

static const char *command_in(const YamlNode *node) {
    return node ? yaml_text(node) : NULL;
}

static Language from_run_section(const Adapter *adapter) {
    return (Language){.build = adapter->build,
                      .run = adapter->command,
                      .folder = adapter->folder,
                      .milliseconds = adapter->milliseconds,
                      .error = adapter->patterns[PATTERN_ERROR],
                      .rejected = adapter->patterns[PATTERN_REJECTED],
                      .crash = adapter->patterns[PATTERN_CRASH],
                      .limit = adapter->patterns[PATTERN_LIMIT],
                      .ignores_status = true};
}

Language language_of(const Adapter *adapter) {
    if (!adapter->audit)
        return from_run_section(adapter);
    const YamlNode *section = yaml_mapping(
        adapter->audit, "annotations build run timeout error rejected crash limit demands project");
    if (yaml_get(section, "project") && !yaml_get(section, "run") && adapter->command)
        return from_run_section(adapter);
    Language language = {.folder = adapter->folder,
                         .milliseconds = DEFAULT_SECONDS * UINT64_C(1000)};
    language.lister = command_in(yaml_get(section, "annotations"));
    language.build = command_in(yaml_get(section, "build"));
    language.run = command_in(yaml_get(section, "run"));
    if (!yaml_get(section, "project"))
        yaml_require(section, "run");
    language.error = yaml_pattern(yaml_get(section, "error"));
    language.rejected = yaml_pattern(yaml_get(section, "rejected"));
    language.crash = yaml_pattern(yaml_get(section, "crash"));
    language.limit = yaml_pattern(yaml_get(section, "limit"));
    language.demands = yaml_pattern(yaml_get(section, "demands"));
    const YamlNode *timeout = yaml_get(section, "timeout");
    if (timeout && !text_to_milliseconds(yaml_text(timeout), &language.milliseconds))
        fail_at(timeout->file, timeout->span, "expected a positive number of seconds");
    return language;
}

static const char *without_extension(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? text_copy(name, (size_t)(dot - name)) : name;
}

/* Other braces, and the shell's own ${name}, are left as they are. */
const char *language_command(const Language *language, const char *command, const char *path) {
    const char *values[] = {path[0] == '-' ? text_format("./%s", path) : path,
                            without_extension(path_name(path)), language->folder, ".",
                            language->origin};
    Buffer out = {0};
    for (const char *at = command; *at;) {
        int index = -1;
        size_t length = placeholder_at(at, AUDIT_PLACEHOLDERS, &index);
        if (length == 0 || index < 0 || (at > command && at[-1] == '$')) {
            put_char(&out, *at++);
            continue;
        }
        put(&out, text_shell_word(values[index]));
        at += length;
    }
    return buffer_text(&out);
}
