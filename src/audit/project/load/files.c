#include "audit/project/load/files.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "audit/project/load/git.h"
#include "base/fail.h"
#include "base/set.h"
#include "base/stop.h"
#include "system/folder.h"
#include "system/path.h"

typedef struct {
    FileChoice choice;
    const char *top; /* the root, or the operand while there is none */
    Set ignored, visited;
    Texts found;
} Walk;

static bool add_path(Set *set, const char *path) {
    return set_add(set, text_hash(path, strlen(path), 1), text_hash(path, strlen(path), 2));
}

static bool has_path(const Set *set, const char *path) {
    return set_has(set, text_hash(path, strlen(path), 1), text_hash(path, strlen(path), 2));
}

bool has_extension(const char *path, Texts extensions) {
    for (size_t i = 0; i < extensions.count; i++)
        if (text_ends_with(path, text_format(".%s", extensions.items[i])))
            return true;
    return false;
}

const char *path_from_here(const char *path) {
    Buffer out = {0};
    const char *folder = path_resolved(".");
    for (; !path_within(folder, path); folder = path_folder(folder))
        put(&out, "../");
    put(&out, path_within(folder, path));
    return out.length ? buffer_text(&out) : ".";
}

/* A star matches slashes too, and two stars before a slash may also stand for no folder. */
static bool glob_matches(const char *glob, const char *path) {
    if (fnmatch(glob, path, 0) == 0)
        return true;
    const char *stars = strstr(glob, "**/");
    return stars && glob_matches(text_format("%.*s%s", (int)(stars - glob), glob, stars + 3), path);
}

static bool glob_excludes(const char *glob, const char *path, const char *top) {
    if (text_ends_with(glob, "/"))
        glob = text_copy(glob, strlen(glob) - 1);
    if (glob[0] == '/')
        return glob_matches(glob, path);
    if (strncmp(glob, "./", 2) == 0)
        return glob_matches(glob + 2, path_from_here(path));
    for (const char *end = path_within(top, path); end; end = strchr(end, '/')) {
        end += *end == '/';
        if (glob_matches(glob, end))
            return true;
    }
    /* A leading star must not match the names of the folders above the root. */
    return glob[0] != '*' && glob_matches(glob, path_from_here(path));
}

static bool is_excluded(const Walk *walk, const char *path) {
    for (size_t i = 0; i < walk->choice.exclude.count; i++)
        if (glob_excludes(walk->choice.exclude.items[i], path, walk->top))
            return true;
    return false;
}

/* Installed packages, a virtual environment, or another repository. */
static bool is_dependency(const char *path) {
    static const char *const SIGNS[] = {"pyvenv.cfg", "conda-meta", ".git"};
    const char *name = path_name(path);
    if (text_word_index("vendor node_modules site-packages", name, strlen(name)) >= 0)
        return true;
    for (size_t i = 0; i < COUNT_OF(SIGNS); i++)
        if (access(path_join(path, SIGNS[i]), F_OK) == 0)
            return true;
    return false;
}

static bool is_left_out(const Walk *walk, const char *path) {
    return has_path(&walk->ignored, path) || is_excluded(walk, path) || is_dependency(path);
}

/* Whether `test` holds of the path, or of a folder between it and the top. */
static bool holds_on_the_way(const Walk *walk, const char *path,
                             bool (*test)(const Walk *, const char *)) {
    for (; !text_equal(path, walk->top); path = path_folder(path))
        if (test(walk, path))
            return true;
    return false;
}

static void visit(Walk *walk, const char *path);

static void visit_link(Walk *walk, const char *link) {
    if (!walk->choice.root || access(link, F_OK) != 0)
        return;
    const char *target = path_resolved(link);
    bool leads_back = path_within(target, link) != NULL;
    if (!leads_back && path_within(walk->top, target) &&
        !holds_on_the_way(walk, target, is_left_out))
        visit(walk, target);
}

static void visit(Walk *walk, const char *path) {
    struct stat status;
    stop_check();
    if (!add_path(&walk->visited, path) || lstat(path, &status) != 0)
        return;
    if (S_ISLNK(status.st_mode))
        visit_link(walk, path);
    if (S_ISREG(status.st_mode) && has_extension(path, walk->choice.extensions))
        VEC_PUSH(&walk->found, path);
    if (!S_ISDIR(status.st_mode))
        return;
    FolderNames names = folder_names(path);
    for (size_t i = 0; i < names.count; i++) {
        const char *inner = path_join(path, names.items[i]);
        if (!is_left_out(walk, inner))
            visit(walk, inner);
    }
}

static void visit_operand(Walk *walk, const char *operand) {
    const char *path = path_resolved(operand);
    walk->top = walk->choice.root ? walk->choice.root : path;
    if (!path_within(walk->top, path))
        fail_in(operand, "this is not inside the root, %s", walk->top);
    if (path_is_stream(path))
        fail_in(operand, "audit takes folders and ordinary files");
    if (holds_on_the_way(walk, path, is_excluded))
        return;
    if (!path_is_folder(path)) {
        bool is_wanted = walk->choice.operands.count == 1 && walk->choice.root;
        is_wanted |= has_extension(path, walk->choice.extensions);
        if (is_wanted && add_path(&walk->visited, path))
            VEC_PUSH(&walk->found, path);
        return;
    }
    Texts ignored = git_ignored(path);
    for (size_t i = 0; i < ignored.count; i++)
        add_path(&walk->ignored, ignored.items[i]);
    visit(walk, path);
}

static int by_bytes(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

Texts choose_files(FileChoice choice) {
    Walk walk = {.choice = choice};
    for (size_t i = 0; i < choice.operands.count; i++)
        visit_operand(&walk, choice.operands.items[i]);
    if (walk.found.count > 1)
        qsort((void *)walk.found.items, walk.found.count, sizeof *walk.found.items, by_bytes);
    return walk.found;
}
