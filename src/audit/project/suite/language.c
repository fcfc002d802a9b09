#include "audit/project/suite/language.h"

#include "base/fail.h"

static void add_words(Texts *words, const char *text) {
    static const char SPACES[] = " \t\n";
    for (text += strspn(text, SPACES); *text; text += strspn(text, SPACES)) {
        size_t length = strcspn(text, SPACES);
        VEC_PUSH(words, text_copy(text, length));
        text += length;
    }
}

static Texts words_in(const YamlNode *node) {
    Texts words = {0};
    if (node && !node->is_list)
        add_words(&words, yaml_text(node));
    for (size_t i = 0; node && i < node->entries.count; i++)
        add_words(&words, yaml_text(node->entries.items[i]));
    return words;
}

static Texts extensions_in(const YamlNode *node) {
    Texts extensions = words_in(node);
    if (extensions.count == 0)
        fail_at(node->file, node->span, "expected the extensions of the files to audit");
    for (size_t i = 0; i < extensions.count; i++)
        extensions.items[i] += extensions.items[i][0] == '.';
    return extensions;
}

static bool is_true(const YamlNode *node) {
    if (!node || text_equal(yaml_text(node), "false"))
        return false;
    if (!text_equal(node->text, "true"))
        fail_at(node->file, node->span, "expected true or false");
    return true;
}

const ProjectLanguage *project_language_of(const Adapter *adapter) {
    const YamlNode *section = yaml_get(adapter->audit, "project");
    if (!section)
        return NULL;
    yaml_mapping(section, "helper extensions markers default tool error timeout");
    const char *folder = text_shell_word(adapter->folder);
    ProjectLanguage *language = NEW(ProjectLanguage);
    language->helper =
        text_trimmed(fill_template(yaml_text(yaml_require(section, "helper")), "dir", &folder));
    language->extensions = extensions_in(yaml_require(section, "extensions"));
    language->markers = words_in(yaml_get(section, "markers"));
    language->is_default = is_true(yaml_get(section, "default"));
    language->is_tool = is_true(yaml_get(section, "tool"));
    language->error = yaml_pattern(yaml_get(section, "error"));
    const YamlNode *timeout = yaml_get(section, "timeout");
    if (timeout && !text_to_milliseconds(yaml_text(timeout), &language->milliseconds))
        fail_at(timeout->file, timeout->span, "expected a positive number of seconds");
    return language;
}
