/* A copied file's time is a whole second, so any later write shows in its status. */
#include "system/snapshot.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/arith.h"
#include "base/fail.h"
#include "base/stop.h"
#include "system/copy.h"
#include "system/folder.h"

#ifdef __APPLE__
#define st_mtim st_mtimespec
#define st_ctim st_ctimespec
#endif

#define CACHES "__pycache__"

typedef struct Entry {
    const char *name;
    mode_t mode;
    uint64_t stamp;         /* changes with a file or a link; 0 for a folder */
    uint64_t version;       /* of a file, and the same in its original */
    const char *target;     /* of a link */
    struct Entry *children; /* sorted by name */
    size_t child_count;
} Entry;

struct Snapshot {
    const char *copy, *origin;
    Entry top;
};

/* A path from the top that differs, and what was there, if anything. */
typedef struct {
    const char *path;
    Entry *was;
} Change;

typedef Vec(Change) Changes;

static uint64_t time_hash(struct timespec time) {
    return hash_words((uint64_t)time.tv_sec, (uint64_t)time.tv_nsec);
}

static uint64_t stamp_of(const struct stat *status) {
    if (S_ISDIR(status->st_mode))
        return 0;
    return hash_words(hash_words(status->st_ino, (uint64_t)status->st_size),
                      hash_words(time_hash(status->st_mtim), time_hash(status->st_ctim)));
}

static uint64_t version_of(const struct stat *status) {
    return hash_words((uint64_t)status->st_size, (uint64_t)status->st_mtime);
}

static _Noreturn void fail_to_copy(const char *path) {
    fail_in(path, "cannot copy it: %s", strerror(errno));
}

static int by_name(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static FolderNames names_in(const char *path) {
    FolderNames names = {0};
    stop_check();
    DIR *folder = opendir(path);
    if (!folder)
        fail_to_copy(path);
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (text_word_index(". .. " CACHES, entry->d_name, strlen(entry->d_name)) < 0)
            VEC_PUSH(&names, text_copy(entry->d_name, strlen(entry->d_name)));
    closedir(folder);
    if (names.count > 1)
        qsort((void *)names.items, names.count, sizeof *names.items, by_name);
    return names;
}

static Entry entry_at(const char *path, const char *name) {
    struct stat status;
    if (lstat(path, &status) != 0)
        fail_to_copy(path);
    Entry entry = {.name = name,
                   .mode = status.st_mode,
                   .stamp = stamp_of(&status),
                   .version = version_of(&status)};
    if (S_ISLNK(status.st_mode)) {
        char target[PATH_MAX];
        ssize_t length = readlink(path, target, sizeof target);
        if (length < 0)
            fail_to_copy(path);
        entry.target = text_copy(target, (size_t)length);
    }
    if (!S_ISDIR(status.st_mode))
        return entry;
    FolderNames names = names_in(path);
    entry.children = NEW_ARRAY(Entry, names.count + 1);
    entry.child_count = names.count;
    for (size_t i = 0; i < names.count; i++)
        entry.children[i] = entry_at(path_join(path, names.items[i]), names.items[i]);
    return entry;
}

Snapshot *snapshot_take(const char *copy, const char *origin) {
    Snapshot *snapshot = NEW(Snapshot);
    *snapshot = (Snapshot){copy, origin, entry_at(copy, ".")};
    return snapshot;
}

static void compare(const char *copy, const char *path, Entry *was, Changes *changes);

/* Both lists are sorted, so they are merged. */
static void compare_folder(const char *copy, const char *path, Entry *was, Changes *changes) {
    FolderNames names = names_in(path_join(copy, path));
    size_t next = 0;
    for (size_t i = 0; i < was->child_count; i++) {
        Entry *child = &was->children[i];
        for (; next < names.count && strcmp(names.items[next], child->name) < 0; next++)
            VEC_PUSH(changes, (Change){path_join(path, names.items[next]), NULL});
        if (next < names.count && text_equal(names.items[next], child->name))
            next++;
        compare(copy, path_join(path, child->name), child, changes);
    }
    for (; next < names.count; next++)
        VEC_PUSH(changes, (Change){path_join(path, names.items[next]), NULL});
}

static void compare(const char *copy, const char *path, Entry *was, Changes *changes) {
    struct stat status;
    const char *place = text_equal(path, ".") ? copy : path_join(copy, path);
    if (lstat(place, &status) != 0 || status.st_mode != was->mode ||
        stamp_of(&status) != was->stamp)
        VEC_PUSH(changes, (Change){path, was});
    else if (S_ISDIR(was->mode))
        compare_folder(copy, path, was, changes);
}

static Changes changes_since(const Snapshot *snapshot) {
    Changes changes = {0};
    compare(snapshot->copy, ".", (Entry *)&snapshot->top, &changes);
    return changes;
}

static void recreate_file(const Entry *entry, const char *from, const char *to) {
    struct stat status;
    if (stat(from, &status) != 0 || version_of(&status) != entry->version)
        fail_in(from, "it has changed since the audit began");
    file_copy(from, to, &status);
}

/* Makes `to` as the entry describes it, with the files of `from`. Devices and pipes are lost. */
static void recreate(Entry *entry, const char *from, const char *to) {
    struct stat status;
    if (S_ISREG(entry->mode))
        recreate_file(entry, from, to);
    if (S_ISLNK(entry->mode) && symlink(entry->target, to) != 0)
        fail_to_copy(from);
    if (S_ISDIR(entry->mode) && mkdir(to, 0700) != 0)
        fail_to_copy(from);
    for (size_t i = 0; i < entry->child_count; i++) {
        Entry *child = &entry->children[i];
        recreate(child, path_join(from, child->name), path_join(to, child->name));
    }
    if (lstat(to, &status) != 0)
        return;
    entry->mode = status.st_mode;
    entry->stamp = stamp_of(&status);
}

void forget_caches_beside(const char *path) {
    folder_remove(path_join(path_folder(path), CACHES));
}

/* Returns the place, with nothing there. */
static const char *cleared(const char *copy, const char *path) {
    const char *place = text_equal(path, ".") ? copy : path_join(copy, path);
    folder_remove(place);
    forget_caches_beside(place);
    return place;
}

void snapshot_restore(Snapshot *snapshot) {
    Changes changes = changes_since(snapshot);
    for (size_t i = 0; i < changes.count; i++) {
        Change change = changes.items[i];
        const char *place = cleared(snapshot->copy, change.path);
        if (change.was)
            recreate(change.was, path_join(snapshot->origin, change.path), place);
    }
}

static void copy_if_there(const char *from, const char *to) {
    struct stat status;
    if (lstat(from, &status) != 0)
        return;
    Entry entry = entry_at(from, "");
    recreate(&entry, from, to);
}

Overlay overlay_save(const Snapshot *snapshot, const char *folder) {
    Overlay overlay = {.folder = folder};
    Changes changes = changes_since(snapshot);
    folder_create(folder);
    for (size_t i = 0; i < changes.count; i++) {
        const char *path = changes.items[i].path;
        copy_if_there(path_join(snapshot->copy, path), text_format("%s/%zu", folder, i));
        VEC_PUSH(&overlay.paths, path);
    }
    return overlay;
}

void overlay_apply(Overlay overlay, const char *copy) {
    for (size_t i = 0; i < overlay.paths.count; i++)
        copy_if_there(text_format("%s/%zu", overlay.folder, i),
                      cleared(copy, overlay.paths.items[i]));
}
