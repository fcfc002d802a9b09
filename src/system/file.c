/* A file that is being replaced must never be lost or left half written. So its new contents go to
 * a temporary file beside it first, and reach the disk before the file itself is touched. */
#include "system/file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/arith.h"
#include "base/decode.h"
#include "base/fail.h"

const Source *file_from_bytes(const char *name, const char *bytes, size_t length, size_t limit) {
    if (length > limit)
        fail_in(name, "the file is larger than the limit of %zu MB", limit >> 20);
    return decode(name, bytes, length);
}

/* Stops once past `limit`, so that an endless stream is refused too. Returns an errno. */
static int read_at_most(int descriptor, size_t limit, Buffer *out) {
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode))
        buffer_reserve(out, MIN((size_t)status.st_size, limit) + 1);
    while (out->length <= limit) {
        buffer_reserve(out, 1);
        ssize_t count =
            read(descriptor, out->bytes + out->length, out->capacity - out->length - BUFFER_SLACK);
        if (count < 0 && errno == EINTR)
            continue;
        if (count <= 0)
            return count < 0 ? errno : 0;
        out->length += (size_t)count;
    }
    return 0;
}

const Source *file_read(const char *path, size_t limit) {
    bool standard = text_equal(path, "-");
    const char *name = standard ? "<stdin>" : path;
    int descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    Buffer bytes = {0};
    int error = descriptor < 0 ? errno : read_at_most(descriptor, limit, &bytes);
    if (descriptor >= 0 && !standard)
        close(descriptor);
    if (error)
        fail_in(name, "cannot read it: %s",
                error == EISDIR ? "it is a folder, not a file" : strerror(error));
    return file_from_bytes(name, buffer_text(&bytes), bytes.length, limit);
}

Buffer file_start(const char *path, size_t length) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    Buffer bytes = {0};
    int error = descriptor < 0 ? errno : read_at_most(descriptor, length, &bytes);
    if (descriptor >= 0)
        close(descriptor);
    if (error)
        fail_in(path, "cannot read it: %s", strerror(error));
    bytes.length = MIN(bytes.length, length);
    return bytes;
}

bool write_fully(int descriptor, const void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t count = write(descriptor, (const char *)bytes + done, length - done);
        if (count < 0 && errno == EAGAIN) /* whoever shares it has made it non-blocking */
            poll(&(struct pollfd){descriptor, POLLOUT, 0}, 1, -1);
        else if (count < 0 && errno != EINTR)
            return false;
        if (count > 0)
            done += (size_t)count;
    }
    return true;
}

bool pipe_create(int ends[2]) {
    if (pipe(ends) != 0)
        return false;
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    return true;
}

/* Returns an errno: that of the writing if it failed, or else that of the closing. */
static int close_after(int descriptor, bool written) {
    int error = written ? 0 : errno;
    if (descriptor >= 0 && close(descriptor) != 0 && !error)
        return errno;
    return error;
}

/* Returns an errno. */
static int write_to_stream(const char *path, const Buffer *contents) {
    int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    return close_after(descriptor, descriptor >= 0 &&
                                       write_fully(descriptor, contents->bytes, contents->length));
}

void file_create(const char *path, const char *bytes, size_t length, unsigned mode) {
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, (mode_t)mode);
    int error = close_after(descriptor, descriptor >= 0 && write_fully(descriptor, bytes, length));
    if (error)
        fail_in(path, "cannot write it: %s", strerror(error));
}

static mode_t new_file_mode(void) {
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/* Whether the file now has the old one's owner, group and mode. The mode comes last, since a change
 * of owner clears some of its bits. */
static bool take_on(int descriptor, const struct stat *old) {
    struct stat status;
    bool owned = fstat(descriptor, &status) == 0 && status.st_uid == old->st_uid &&
                 status.st_gid == old->st_gid;
    return (owned || fchown(descriptor, old->st_uid, old->st_gid) == 0) &&
           fchmod(descriptor, old->st_mode & 07777) == 0;
}

static bool write_part(int descriptor, const Buffer *contents, size_t start, size_t end) {
    return start == end || (lseek(descriptor, (off_t)start, SEEK_SET) >= 0 &&
                            write_fully(descriptor, contents->bytes + start, end - start));
}

/* A replacement under way. */
typedef struct {
    const char *path; /* not a symbolic link */
    const Buffer *contents;
    const struct stat *old; /* NULL if the file is new */
    char *temporary;        /* a file beside it, which gets the contents first */
    bool damaged;           /* so that only the temporary is whole */
} Replacement;

/* Returns an errno. The file grows first, so that a full disk is met while all can be undone. */
static int overwrite(Replacement *r) {
    size_t length = r->contents->length;
    size_t overlap = MIN((size_t)r->old->st_size, length);
    int descriptor = open(r->path, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    if (!write_part(descriptor, r->contents, overlap, length)) {
        int error = errno;
        r->damaged = ftruncate(descriptor, r->old->st_size) != 0;
        close(descriptor);
        return error;
    }
    int error = close_after(descriptor, write_part(descriptor, r->contents, 0, overlap) &&
                                            ftruncate(descriptor, (off_t)length) == 0 &&
                                            fsync(descriptor) == 0);
    r->damaged = error != 0;
    return error;
}

/* Returns an errno. Renaming the temporary is atomic, but it would part the file from its other
 * names, or from an owner that we may not give to the temporary. Such a file is overwritten
 * instead. */
static int replace_by_temporary(Replacement *r) {
    int descriptor = mkstemp(r->temporary);
    if (descriptor < 0)
        return errno;
    bool written = write_part(descriptor, r->contents, 0, r->contents->length);
    bool can_rename = !r->old || (written && r->old->st_nlink == 1 && take_on(descriptor, r->old));
    if (written && !r->old)
        fchmod(descriptor, new_file_mode());
    int error = close_after(descriptor, written && fsync(descriptor) == 0);
    if (!error && can_rename && rename(r->temporary, r->path) == 0)
        return 0;
    if (!error)
        error = r->old ? overwrite(r) : errno;
    if (!r->damaged)
        unlink(r->temporary);
    return error;
}

/* Returns an errno. Signals wait, so that none leaves the work half done. */
static int replace_undisturbed(Replacement *r) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    int error = replace_by_temporary(r);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return error;
}

/* Returns an errno. A device or a pipe cannot be replaced, so it is written to. */
static int replace_or_write(const char *path, Replacement *r) {
    if (r->old && !S_ISREG(r->old->st_mode))
        return write_to_stream(path, r->contents);
    if (r->old && access(path, W_OK) != 0)
        return errno;
    return replace_undisturbed(r);
}

static char *temporary_in(const char *folder) {
    return (char *)path_join(folder, text_format(".gradcheck-XXXXXX"));
}

/* Returns an errno. Only trying tells, since permissions do not bind root, nor explain /proc. */
static int try_temporary_in(const char *folder) {
    char *temporary = temporary_in(folder);
    int descriptor = mkstemp(temporary);
    if (descriptor < 0)
        return errno;
    unlink(temporary);
    close(descriptor);
    return 0;
}

/* Returns an errno. */
static int obstacle_to_replacing(const char *path) {
    struct stat old;
    if (stat(path, &old) != 0)
        return errno == ENOENT ? try_temporary_in(path_folder(path_followed(path))) : errno;
    if (S_ISDIR(old.st_mode))
        return EISDIR;
    if (access(path, W_OK) != 0)
        return errno;
    return S_ISREG(old.st_mode) ? try_temporary_in(path_folder(path_followed(path))) : 0;
}

void file_check_writable(const char *path) {
    int error = obstacle_to_replacing(path);
    if (error)
        fail_in(path, "cannot write it: %s", strerror(error));
}

void folder_check_writable(const char *path) {
    int error = try_temporary_in(path);
    if (error)
        fail_in(path, "cannot write in the folder: %s", strerror(error));
}

void file_replace(const char *path, const Buffer *contents) {
    struct stat old;
    Replacement r = {.path = path_followed(path), .contents = contents};
    r.temporary = temporary_in(path_folder(r.path));
    if (stat(path, &old) == 0)
        r.old = &old;
    else if (errno != ENOENT)
        fail_in(path, "cannot write it: %s", strerror(errno));
    int error = replace_or_write(path, &r);
    if (r.damaged)
        fail_in(path, "cannot write it: %s; its new contents are in %s", strerror(error),
                r.temporary);
    if (error)
        fail_in(path, "cannot write it: %s", strerror(error));
}

static void create_with_parents(const char *path, int links_left) {
    if (path_is_folder(path))
        return;
    const char *target = path_followed(path);
    if (!text_equal(target, path) && links_left > 0) {
        create_with_parents(target, links_left - 1);
        return;
    }
    const char *parent = path_folder(path);
    if (!text_equal(parent, path))
        create_with_parents(parent, links_left);
    if (mkdir(path, 0777) != 0 && !(errno == EEXIST && path_is_folder(path)))
        fail_in(path, "cannot create the folder: %s", strerror(errno));
}

void folder_create(const char *path) {
    create_with_parents(path, MOST_LINKS);
}
