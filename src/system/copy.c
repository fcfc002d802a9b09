/* A link that led from the copy to the original would let a command write the user's files. So a
 * link within the project is pointed at the copy, and one that leaves it becomes a copy too.
 * Each place is copied once, and later links to it are pointed at that copy. Links wait in a queue,
 * so every earlier tree is whole by the time that one is followed. */
#include "system/copy.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/fail.h"
#include "base/set.h"
#include "base/vec.h"
#include "system/file.h"
#include "system/folder.h"
#include "system/interrupt.h"
#include "system/process.h"

/* The project, or a folder or file outside it that a link leads to. */
typedef struct {
    const char *from, *to;
} Tree;

typedef struct {
    const char *from, *to;
    const char *tree; /* the `from` of the one that holds it */
} Link;

typedef struct {
    const char *workspaces;
    Vec(Tree) trees; /* the project first, and last the one that is being copied */
    Set roots;       /* a hash of each `from`, which saves most searches */
    Vec(Link) links;
} Copier;

static unsigned mode_like(const struct stat *like) {
    return (like->st_mode & 0777) | 0600;
}

void file_put(const char *path, const Buffer *contents, const char *like) {
    struct stat status;
    if (stat(like, &status) != 0)
        status.st_mode = 0;
    unlink(path);
    file_create(path, contents->bytes, contents->length, mode_like(&status));
}

static bool pour(int from, int to) {
    char chunk[1 << 16];
    for (;;) {
        ssize_t count = read(from, chunk, sizeof chunk);
        if (count == 0)
            return true;
        if (count < 0 ? errno != EINTR : !write_fully(to, chunk, (size_t)count))
            return false;
    }
}

/* Times are kept so that a tool such as make rebuilds only what a variant changes. */
void file_copy(const char *from, const char *to, const struct stat *status) {
    int source = open(from, O_RDONLY | O_CLOEXEC);
    int target =
        source < 0 ? -1 : open(to, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode_like(status));
    struct timespec times[] = {{.tv_sec = status->st_atime}, {.tv_sec = status->st_mtime}};
    bool copied = target >= 0 && pour(source, target) && futimens(target, times) == 0;
    int error = errno;
    if (source >= 0)
        close(source);
    if (target >= 0)
        close(target);
    if (!copied)
        fail_in(from, "cannot copy it: %s", strerror(error));
}

static FolderNames names_in(const char *path) {
    FolderNames names = {0};
    DIR *folder = opendir(path);
    if (!folder)
        fail_in(path, "cannot copy it: %s", strerror(errno));
    for (const struct dirent *entry; (entry = readdir(folder));)
        VEC_PUSH(&names, text_format("%s", entry->d_name));
    closedir(folder);
    return names;
}

static bool is_left_out(const Copier *copier, const char *folder, const char *name) {
    if (text_word_index(". .. .git .hg .svn __pycache__", name, strlen(name)) >= 0)
        return true;
    return text_equal(folder, copier->workspaces) &&
           strlen(name) == strlen(WORKSPACE_PREFIX "XXXXXX") &&
           strncmp(name, WORKSPACE_PREFIX, strlen(WORKSPACE_PREFIX)) == 0;
}

static uint64_t path_hash(const char *path) {
    return text_hash(path, strlen(path), 0);
}

/* Where the tree that starts at `from` was copied to; NULL if there is none. */
static const char *copy_of_root(const Copier *copier, const char *from) {
    if (!set_has(&copier->roots, path_hash(from), 1))
        return NULL;
    for (size_t i = 0; i < copier->trees.count; i++)
        if (text_equal(copier->trees.items[i].from, from))
            return copier->trees.items[i].to;
    return NULL;
}

/* The same for any place within a tree. */
static const char *copy_of(const Copier *copier, const char *from) {
    for (const char *above = from;; above = path_folder(above)) {
        const char *copy = copy_of_root(copier, above);
        if (copy)
            return above == from ? copy : path_join(copy, path_within(above, from));
        if (text_equal(above, "/"))
            return NULL;
    }
}

static void make_link(const char *from, const char *target, const char *link) {
    if (symlink(target, link) != 0)
        fail_in(from, "cannot copy it: %s", strerror(errno));
}

/* An earlier tree has turned out to be a part of this one. It moves here, where `..` means what it
 * did, and leaves a link behind. It cannot move into itself, and then the link is made here. */
static void adopt(const char *from, const char *earlier, const char *to) {
    if (rename(earlier, to) == 0)
        make_link(from, to, earlier);
    else
        make_link(from, earlier, to);
}

static void copy_entry(Copier *copier, const char *from, const char *to);

static void copy_folder(Copier *copier, const char *from, const char *to) {
    FolderNames names = names_in(from);
    if (mkdir(to, 0700) != 0)
        fail_in(from, "cannot copy it: %s", strerror(errno));
    for (size_t i = 0; i < names.count; i++) {
        if (is_left_out(copier, from, names.items[i]))
            continue;
        const char *inner = path_join(from, names.items[i]);
        const char *earlier = copy_of_root(copier, inner);
        if (earlier)
            adopt(inner, earlier, path_join(to, names.items[i]));
        else
            copy_entry(copier, inner, path_join(to, names.items[i]));
    }
}

static void copy_entry(Copier *copier, const char *from, const char *to) {
    struct stat status;
    stop_check();
    if (lstat(from, &status) != 0)
        fail_in(from, "cannot copy it: %s", strerror(errno));
    if (S_ISLNK(status.st_mode))
        VEC_PUSH(&copier->links, (Link){from, to, VEC_BACK(&copier->trees, 0).from});
    else if (S_ISDIR(status.st_mode))
        copy_folder(copier, from, to);
    else if (S_ISREG(status.st_mode))
        file_copy(from, to, &status);
}

static void copy_tree(Copier *copier, const char *from, const char *to) {
    VEC_PUSH(&copier->trees, (Tree){from, to});
    set_add(&copier->roots, path_hash(from), 1);
    copy_entry(copier, from, to);
}

/* A link that leads nowhere, or to a folder around the project or its own tree, is left out. */
static void copy_link(Copier *copier, Link link) {
    char target[PATH_MAX];
    stop_check();
    if (!realpath(link.from, target) || path_is_stream(target))
        return;
    const char *copy = copy_of(copier, target);
    if (copy)
        make_link(link.from, copy, link.to);
    else if (!path_within(target, copier->trees.items[0].from) && !path_within(target, link.tree))
        copy_tree(copier, text_format("%s", target), link.to);
}

void folder_copy(const char *from, const char *to, const char *workspaces) {
    Copier copier = {.workspaces = workspaces};
    copy_tree(&copier, from, to);
    for (size_t i = 0; i < copier.links.count; i++)
        copy_link(&copier, copier.links.items[i]);
}
