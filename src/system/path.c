#include "system/path.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/fail.h"

enum { LONGEST_LINK = 4096, DESCRIPTORS_SEARCHED = 256 };

const char *path_folder(const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash)
        return ".";
    return slash == path ? "/" : text_copy(path, (size_t)(slash - path));
}

const char *path_join(const char *folder, const char *path) {
    if (path[0] == '/' || text_equal(folder, "."))
        return path;
    return text_format("%s%s%s", folder, text_ends_with(folder, "/") ? "" : "/", path);
}

bool path_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool path_is_stream(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

const char *path_resolved(const char *path) {
    char resolved[PATH_MAX];
    if (!realpath(path, resolved))
        fail_in(path, "cannot read it: %s", strerror(errno));
    return text_format("%s", resolved);
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_within(const char *folder, const char *path) {
    size_t length = text_equal(folder, "/") ? 0 : strlen(folder);
    if (strncmp(folder, path, length) != 0 || (path[length] && path[length] != '/'))
        return NULL;
    return path + length + (path[length] == '/');
}

static bool same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool exist_as_one(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && same_file(&first, &second);
}

/* N for an entry N of /dev/fd, or else -1. */
static int descriptor_spelt(const char *path) {
    unsigned long long number;
    if (text_to_number(path_name(path), INT_MAX, &number) &&
        exist_as_one(path_folder(path), "/dev/fd"))
        return (int)number;
    return -1;
}

/* An entry of /dev/fd may look like a link, but its text need not be a path. */
const char *path_followed(const char *path) {
    for (int links = 0; links < MOST_LINKS && descriptor_spelt(path) < 0; links++) {
        char target[LONGEST_LINK];
        ssize_t length = readlink(path, target, sizeof target);
        if (length <= 0)
            break;
        path = path_join(path_folder(path), text_copy(target, (size_t)length));
    }
    return path;
}

bool path_is_open_as(const char *path, int descriptor) {
    struct stat named;
    struct stat opened;
    return fstat(descriptor, &opened) == 0 && stat(path, &named) == 0 && same_file(&named, &opened);
}

/* A file that is open for both reading and writing, as a lock may be, is not being used as a log.
 */
static bool carries_output(int descriptor) {
    int flags = fcntl(descriptor, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY)
        return false;
    return descriptor == STDOUT_FILENO || descriptor == STDERR_FILENO ||
           (flags & O_ACCMODE) == O_WRONLY || (flags & O_APPEND);
}

/* The lowest is preferred, since two descriptors of one file would write over each other. */
int path_descriptor(const char *path) {
    for (int descriptor = STDOUT_FILENO; descriptor < DESCRIPTORS_SEARCHED; descriptor++)
        if (carries_output(descriptor) && path_is_open_as(path, descriptor))
            return descriptor;
    return descriptor_spelt(path_followed(path));
}

bool paths_name_one_file(const char *a, const char *b) {
    if (exist_as_one(a, b))
        return true;
    a = path_followed(a);
    b = path_followed(b);
    return text_equal(path_name(a), path_name(b)) && exist_as_one(path_folder(a), path_folder(b));
}
