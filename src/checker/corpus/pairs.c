/* The two folders are walked together, by merging their sorted lists of names. Links are followed,
 * but two folders are compared with each other only once, so links cannot make the walk loop. */
#include "checker/corpus/pairs.h"

#include <errno.h>
#include <sys/stat.h>

#include "base/arith.h"
#include "base/fail.h"
#include "base/limits.h"
#include "base/set.h"
#include "system/file.h"
#include "system/folder.h"

/* A folder on one side, and those that the walk went through to reach it. */
typedef struct Folder Folder;
struct Folder {
    uint64_t identity; /* the same by any path; 0 if this side has no such folder */
    const Folder *parent;
};

typedef struct {
    const char *path, *missing;
} Orphan;

typedef struct {
    const char *roots[2];
    uint64_t root_identities[2];
    Set compared;
    FilePairs pairs;
    Vec(Orphan) orphans;
} FolderWalk;

/* A broken link is no folder. What cannot be examined may be one, and must not be passed over. */
static uint64_t folder_identity(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0)
        return S_ISDIR(status.st_mode) ? hash_words(status.st_dev, status.st_ino) : 0;
    if (errno != ENOENT && errno != ENOTDIR && errno != ELOOP)
        fail_in(path, "cannot read it: %s", strerror(errno));
    return 0;
}

/* Whether a folder that only this side has holds nothing of its own: it is a link back up, or it
 * is the other side's root. */
static bool is_detour(const FolderWalk *walk, const Folder folders[2], int side) {
    if (folders[!side].identity)
        return false;
    for (const Folder *above = folders[side].parent; above; above = above->parent)
        if (above->identity == folders[side].identity)
            return true;
    return folders[side].identity == walk->root_identities[!side];
}

static void walk_folders(FolderWalk *walk, const char *name, const Folder folders[2]);

/* `listed` says which sides have an entry with this name. */
static void visit(FolderWalk *walk, const char *name, const Folder parents[2],
                  const bool listed[2]) {
    FilePair pair = {.name = name};
    Folder folders[2];
    bool is_program[2];
    for (int side = 0; side < 2; side++) {
        pair.paths[side] = path_join(walk->roots[side], name);
        folders[side].identity = listed[side] ? folder_identity(pair.paths[side]) : 0;
        folders[side].parent = &parents[side];
        is_program[side] = listed[side] && !folders[side].identity && is_program_path(name);
    }
    if (is_program[0] && is_program[1])
        VEC_PUSH(&walk->pairs, pair);
    for (int side = 0; side < 2; side++)
        if (is_program[side] && !is_program[!side])
            VEC_PUSH(&walk->orphans, (Orphan){pair.paths[side], pair.paths[!side]});
    if (!is_detour(walk, folders, 0) && !is_detour(walk, folders, 1))
        walk_folders(walk, name, folders);
}

/* The name that sorts first among those at `next`; NULL when both lists are used up. */
static const char *first_name(const FolderNames names[2], const size_t next[2]) {
    const char *first = NULL;
    for (int side = 0; side < 2; side++)
        if (next[side] < names[side].count &&
            (!first || strcmp(names[side].items[next[side]], first) < 0))
            first = names[side].items[next[side]];
    return first;
}

static void walk_folders(FolderWalk *walk, const char *name, const Folder folders[2]) {
    if (!set_add(&walk->compared, folders[0].identity, folders[1].identity))
        return;
    FolderNames names[2] = {{0}, {0}};
    for (int side = 0; side < 2; side++) {
        const char *root = walk->roots[side];
        if (folders[side].identity)
            names[side] = folder_names(text_equal(name, ".") ? root : path_join(root, name));
    }
    size_t next[2] = {0, 0};
    for (const char *entry; (entry = first_name(names, next));) {
        bool listed[2];
        for (int side = 0; side < 2; side++) {
            listed[side] =
                next[side] < names[side].count && text_equal(names[side].items[next[side]], entry);
            next[side] += listed[side];
        }
        visit(walk, path_join(name, entry), folders, listed);
    }
}

static _Noreturn void fail_for_orphans(const FolderWalk *walk) {
    Buffer others = {0};
    for (size_t i = 1; i < walk->orphans.count; i++)
        putf(&others, "\n  nor has %s", walk->orphans.items[i].path);
    Orphan first = walk->orphans.items[0];
    fail_in(first.path, "it has no partner: there is no file %s%s", first.missing,
            buffer_text(&others));
}

FilePairs pairs_find(const char *left, const char *right) {
    Folder roots[2] = {{folder_identity(left), NULL}, {folder_identity(right), NULL}};
    FolderWalk walk = {.roots = {left, right},
                       .root_identities = {roots[0].identity, roots[1].identity}};
    walk_folders(&walk, ".", roots);
    if (walk.orphans.count > 0)
        fail_for_orphans(&walk);
    if (walk.pairs.count == 0)
        fail("no programs found: neither %s nor %s holds a .gtlc file or a .grift file", left,
             right);
    return walk.pairs;
}

FilePairs pairs_in_shard(FilePairs pairs, Shard shard) {
    FilePairs chosen = {0};
    for (uint64_t i = shard.index; i < pairs.count; i += shard.count)
        VEC_PUSH(&chosen, pairs.items[i]);
    return chosen;
}

/* Reading a pipe that nobody writes to would never end. */
static const Source *read_file(const char *path) {
    if (path_is_stream(path))
        fail_in(path, "it is not an ordinary file");
    return file_read(path, MAX_FILE_BYTES);
}

Claim pair_claim(const FilePair *pair, Reading reading) {
    const Source *left = read_file(pair->paths[0]);
    return claim_from(left, read_file(pair->paths[1]), reading);
}
