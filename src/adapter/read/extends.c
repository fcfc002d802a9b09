/* An adapter and its ancestors become one tree before any of it is understood. Starting from the
 * eldest, each tree is laid over what came before: two mappings merge key by key, and anything else
 * replaces what was there. Every node keeps its own file, so a later error points at the right one.
 */
#include "adapter/read/extends.h"

#include "adapter/read/find.h"
#include "base/fail.h"
#include "base/limits.h"
#include "system/file.h"

enum { LONGEST_CHAIN = 32 };

/* From the adapter itself to its eldest ancestor. */
typedef Vec(const YamlNode *) Chain;

static bool is_mapping(const YamlNode *node) {
    return node && !node->text && !node->is_list;
}

static const YamlNode *read_parent(const Chain *chain, const YamlNode *extends) {
    const char *path = adapter_find_parent(extends);
    for (size_t i = 0; i < chain->count; i++)
        if (paths_name_one_file(path, chain->items[i]->file->name))
            fail_at(extends->file, extends->span, "this makes a circle: %s would extend itself",
                    path);
    if (chain->count == LONGEST_CHAIN)
        fail_at(extends->file, extends->span, "this is past the limit of %d files in a chain",
                LONGEST_CHAIN);
    const YamlNode *parent = yaml_read(file_read(path, MAX_FILE_BYTES));
    if (!is_mapping(parent))
        fail_at(parent->file, parent->span, "expected the keys of an adapter");
    return parent;
}

/* The folder as a shell word, in which empty quotes keep a brace from opening a placeholder. */
static void put_folder(Buffer *out, const char *folder) {
    for (const char *at = text_shell_word(folder); *at; at++) {
        put_char(out, *at);
        if (*at == '{')
            put(out, "''");
    }
}

/* `${dir}` is the shell's. */
static const char *with_folder(const char *command, const char *folder) {
    static const char DIR[] = "{dir}";
    Buffer out = {0};
    for (const char *at = command; *at;) {
        if (strncmp(at, DIR, strlen(DIR)) == 0 && (at == command || at[-1] != '$')) {
            put_folder(&out, folder);
            at += strlen(DIR);
        } else {
            put_char(&out, *at++);
        }
    }
    return buffer_text(&out);
}

static bool is_command(const YamlNode *section, const YamlNode *node) {
    const char *key = node->key->text;
    if (!section->key || !node->text)
        return false;
    if (text_equal(section->key->text, "needs"))
        return true;
    return text_word_index("command build run annotations", key, strlen(key)) >= 0;
}

/* A copy of an ancestor's tree, in whose commands `{dir}` is written out. */
static const YamlNode *with_own_folder(const YamlNode *node, const char *folder) {
    YamlNode *copy = heap_copy(node, sizeof *node);
    memset(&copy->entries, 0, sizeof copy->entries);
    for (size_t i = 0; i < node->entries.count; i++) {
        const YamlNode *entry = node->entries.items[i];
        const char *key = entry->key->text;
        if (is_command(node, entry)) {
            YamlNode *command = heap_copy(entry, sizeof *entry);
            command->text = with_folder(entry->text, folder);
            entry = command;
        } else if (is_mapping(entry) && text_word_index("run audit needs", key, strlen(key)) >= 0) {
            entry = with_own_folder(entry, folder);
        }
        VEC_PUSH(&copy->entries, entry);
    }
    return copy;
}

static void check_removal(const YamlNode *removal, const YamlNode *inherited) {
    if (*removal->text)
        fail_at(removal->file, removal->span, "nothing may follow `!remove`");
    if (!inherited)
        fail_at(removal->file, removal->span, "there is no inherited key `%s` to remove",
                removal->key->text);
}

/* `under` may be NULL. Inherited keys keep their order, and new ones follow. */
static const YamlNode *laid_over(const YamlNode *over, const YamlNode *under) {
    if (!is_mapping(over))
        return over;
    YamlNode *merged = heap_copy(over, sizeof *over);
    memset(&merged->entries, 0, sizeof merged->entries);
    size_t count = under && is_mapping(under) ? under->entries.count : 0;
    for (size_t i = 0; i < count; i++) {
        const YamlNode *inherited = under->entries.items[i];
        const YamlNode *own = yaml_get(over, inherited->key->text);
        if (!own)
            VEC_PUSH(&merged->entries, inherited);
        else if (!own->is_removal)
            VEC_PUSH(&merged->entries, laid_over(own, inherited));
    }
    for (size_t i = 0; i < over->entries.count; i++) {
        const YamlNode *own = over->entries.items[i];
        const YamlNode *inherited = yaml_get(under, own->key->text);
        if (own->is_removal)
            check_removal(own, inherited);
        else if (!inherited)
            VEC_PUSH(&merged->entries, laid_over(own, NULL));
    }
    return merged;
}

const YamlNode *read_with_parents(const Source *file, Cuts *cuts) {
    Chain chain = {0};
    VEC_PUSH(&chain, yaml_read(file));
    for (const YamlNode *extends; (extends = yaml_get(VEC_BACK(&chain, 0), "extends"));) {
        const YamlNode *parent = read_parent(&chain, extends);
        VEC_PUSH(&chain, parent);
    }
    const YamlNode *whole = NULL;
    for (size_t i = 0; i < chain.count; i++) {
        const YamlNode *tree = VEC_BACK(&chain, i);
        const char *folder = folder_of_source(tree->file);
        add_cuts(cuts, tree);
        if (!text_equal(folder, folder_of_source(file)))
            tree = with_own_folder(tree, folder);
        whole = laid_over(tree, whole);
    }
    return whole;
}
