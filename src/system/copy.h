/* Copies of a project, in which a command may do what it likes. */
#pragma once

#include "base/buffer.h"

/* The absolute path, with no symbolic link in it. Fails if nothing is there. */
const char *path_resolved(const char *path);

/* The last part of a path. */
const char *path_name(const char *path);

/* The rest of `path` after `folder`, which is "" for the folder itself; NULL if it is outside.
 * Both must be resolved. */
const char *path_within(const char *folder, const char *path);

/* Copies the resolved folder `from` to the new folder `to`, with modes and times. No link in the
 * copy leads out of it, and nothing is copied twice. Version control, Python's caches, devices and
 * pipes are left out, and so is `workspaces`' share of scratch folders, should that folder be
 * inside `from`. */
void folder_copy(const char *from, const char *to, const char *workspaces);

/* Makes a new file in the place of whatever is there, with the mode of the file `like`. */
void file_put(const char *path, const Buffer *contents, const char *like);
