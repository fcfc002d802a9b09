/* The shipped adapters are found from where the running program is, so that a checkout or an
 * installed tree can be moved. */
#include "adapter/read/find.h"

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include "base/fail.h"
#include "system/file.h"
#include "system/process.h"

static const char SUFFIX[] = ".yaml";

/* NULL if nothing is there. */
static const char *resolved(const char *path) {
    char real[PATH_MAX];
    if (!realpath(path, real))
        return NULL;
    return text_format("%s", real);
}

static const char *program_on_path(void) {
    for (const char *at = getenv("PATH"); at && *at;) {
        size_t length = strcspn(at, ":");
        const char *path = path_join(length ? text_copy(at, length) : ".", "gradcheck");
        if (access(path, X_OK) == 0 && !path_is_folder(path))
            return resolved(path);
        at += length + (at[length] == ':');
    }
    return NULL;
}

/* POSIX has no way to ask, so PATH is the last resort. */
static const char *running_program(void) {
#ifdef __APPLE__
    char own[PATH_MAX];
    uint32_t size = sizeof own;
    if (_NSGetExecutablePath(own, &size) == 0)
        return resolved(own);
#endif
    const char *path = resolved("/proc/self/exe");
    return path ? path : program_on_path();
}

/* As seen from bin/, from build/, and from a folder within build/. NULL if there is none. */
static const char *shipped_folder(void) {
    static const char *const PLACES[] = {"../share/gradcheck/adapters", "../scripts/adapters",
                                         "../../scripts/adapters"};
    const char *program = running_program();
    for (size_t i = 0; program && i < COUNT_OF(PLACES); i++) {
        const char *folder = resolved(path_join(path_folder(program), PLACES[i]));
        if (folder && path_is_folder(folder))
            return folder;
    }
    return NULL;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static const char *names_in(const char *folder) {
    Vec(const char *) names = {0};
    DIR *listing = opendir(folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing));)
        if (text_ends_with(entry->d_name, SUFFIX))
            VEC_PUSH(&names, text_copy(entry->d_name, strlen(entry->d_name) - strlen(SUFFIX)));
    if (listing)
        closedir(listing);
    if (names.count == 0)
        return "none";
    qsort(names.items, names.count, sizeof *names.items, compare_names);
    Buffer out = {0};
    for (size_t i = 0; i < names.count; i++)
        putf(&out, "%s%s", i ? ", " : "", names.items[i]);
    return buffer_text(&out);
}

static bool is_path(const char *text) {
    return strpbrk(text, "/.") || text_equal(text, "-") ||
           (access(text, F_OK) == 0 && !path_is_folder(text));
}

const char *adapter_find(const char *name_or_path) {
    if (is_path(name_or_path))
        return name_or_path;
    const char *folder = shipped_folder();
    if (!folder)
        fail_in(name_or_path, "there is no such file, and the shipped adapters are not installed "
                              "beside this program");
    const char *path = text_format("%s/%s%s", folder, name_or_path, SUFFIX);
    if (access(path, F_OK) != 0)
        fail_in(name_or_path, "there is no such file or adapter; the shipped ones are: %s",
                names_in(folder));
    return path;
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
