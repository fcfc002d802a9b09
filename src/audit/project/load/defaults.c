#include "audit/project/load/defaults.h"

#include <stdlib.h>
#include <unistd.h>

#include "adapter/read/find.h"
#include "audit/project/load/files.h"
#include "base/limits.h"
#include "system/file.h"

static const char *common_folder(Texts operands) {
    const char *folder = path_resolved(operands.items[0]);
    if (!path_is_folder(folder))
        folder = path_folder(folder);
    for (size_t i = 1; i < operands.count; i++)
        while (!path_within(folder, path_resolved(operands.items[i])))
            folder = path_folder(folder);
    return folder;
}

static bool holds(const char *folder, const char *name) {
    return access(path_join(folder, name), F_OK) == 0;
}

/* A root is copied, so these are never guessed. */
static bool is_too_wide(const char *folder) {
    const char *home = getenv("HOME");
    return text_equal(folder, "/") || text_equal(folder, "/tmp") ||
           (home && *home && paths_name_one_file(folder, home));
}

const char *marked_root(Texts operands, Texts markers) {
    const char *folder = common_folder(operands);
    const char *here = path_resolved(".");
    for (; !is_too_wide(folder) || text_equal(folder, here); folder = path_folder(folder)) {
        for (size_t i = 0; i < markers.count; i++)
            if (holds(folder, markers.items[i]))
                return folder;
        if (holds(folder, ".git") || is_too_wide(folder))
            break;
    }
    return NULL;
}

const char *default_root(Texts operands, Texts markers) {
    const char *root = marked_root(operands, markers);
    if (root)
        return root;
    const char *signs[] = {"tests", "test", ".git"};
    root = marked_root(operands, (Texts){signs, COUNT_OF(signs), COUNT_OF(signs)});
    const char *here = path_resolved(".");
    const char *own = common_folder(operands);
    bool here_will_do = path_within(here, own) && !text_equal(here, own) && !is_too_wide(here);
    if (root && (!here_will_do || path_within(here, root)))
        return root;
    return here_will_do ? here : own;
}

const char *default_adapter(Texts operands, Texts exclude) {
    const char *best = NULL;
    size_t best_depth = 0;
    size_t best_count = 0;
    FolderNames names = adapter_shipped_names();
    for (size_t i = 0; i < names.count; i++) {
        const Source *file = file_read(adapter_shipped_path(names.items[i]), MAX_FILE_BYTES);
        const ProjectLanguage *language = project_language_of(adapter_read(file));
        if (!language || !language->is_default)
            continue;
        size_t count =
            choose_files((FileChoice){operands, exclude, language->extensions, NULL}).count;
        const char *root = marked_root(operands, language->markers);
        size_t depth = root ? strlen(root) : 0;
        if (count == 0 || depth < best_depth || (depth == best_depth && count <= best_count))
            continue;
        best = names.items[i];
        best_depth = depth;
        best_count = count;
    }
    return best;
}
