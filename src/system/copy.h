/* Copies of a project, in which a command may do what it likes. */
#pragma once

#include <sys/stat.h>

#include "system/file.h"

/* Copies the resolved folder `from` to the new folder `to`, with modes and times. No link in the
 * copy leads out of it, and nothing is copied twice. Version control, Python's caches, devices and
 * pipes are left out, and so is `workspaces`' share of scratch folders, should that folder be
 * inside `from`. */
void folder_copy(const char *from, const char *to, const char *workspaces);

/* Makes a new file in the place of whatever is there, with the mode of the file `like`. */
void file_put(const char *path, const Buffer *contents, const char *like);

/* Makes a new file, with the mode and the time, in whole seconds, of `status`. */
void file_copy(const char *from, const char *to, const struct stat *status);
