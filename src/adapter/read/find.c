/* The shipped adapters are found from where the running program is, so that a checkout or an
 * installed tree can be moved. */
#include "adapter/read/find.h"

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include "base/fail.h"
#include "base/vec.h"
#include "system/file.h"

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

static FolderNames adapters_in(const char *folder) {
    FolderNames names = {0};
    DIR *listing = opendir(folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing));)
        if (text_ends_with(entry->d_name, SUFFIX))
            VEC_PUSH(&names, text_copy(entry->d_name, strlen(entry->d_name) - strlen(SUFFIX)));
    if (listing)
        closedir(listing);
    if (names.count > 1)
        qsort(names.items, names.count, sizeof *names.items, compare_names);
    return names;
}

FolderNames adapter_shipped_names(void) {
    const char *folder = shipped_folder();
    return folder ? adapters_in(folder) : (FolderNames){0};
}

const char *adapter_shipped_path(const char *name) {
    return text_format("%s/%s%s", shipped_folder(), name, SUFFIX);
}

static const char *names_in(const char *folder) {
    FolderNames names = adapters_in(folder);
    if (names.count == 0)
        return "none";
    Buffer out = {0};
    for (size_t i = 0; i < names.count; i++)
        putf(&out, "%s%s", i ? ", " : "", names.items[i]);
    return buffer_text(&out);
}

const char *folder_of_source(const Source *file) {
    const char *folder = resolved(path_folder(file->name));
    return folder ? folder : ".";
}

static bool is_file(const char *path) {
    return access(path, F_OK) == 0 && !path_is_folder(path);
}

const char *adapter_find(const char *name_or_path) {
    if (strpbrk(name_or_path, "/.") || text_equal(name_or_path, "-") || is_file(name_or_path))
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

const char *adapter_find_parent(const YamlNode *extends) {
    const char *name = yaml_text(extends);
    const char *beside = path_folder(extends->file->name);
    if (strpbrk(name, "/.")) {
        const char *path = path_join(beside, name);
        if (!is_file(path) || path_is_stream(path))
            fail_at(extends->file, extends->span, "there is no file %s to extend", path);
        return path;
    }
    /* A program that was copied alone may still be given the path of a shipped adapter. */
    const char *folder = shipped_folder();
    if (!folder)
        folder = beside;
    const char *path = text_format("%s/%s%s", folder, name, SUFFIX);
    if (!is_file(path))
        fail_at(extends->file, extends->span,
                "there is no adapter `%s` to extend; give a path, or one of: %s", name,
                names_in(folder));
    return path;
}
