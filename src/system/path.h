/* Paths: how they are spelt, and what they lead to. */
#pragma once

#include <stdbool.h>

/* How far a chain of symbolic links is followed. */
enum { MOST_LINKS = 40 };

/* "." for a path with no folder. */
const char *path_folder(const char *path);

/* `path` itself if it is absolute or the folder is ".". */
const char *path_join(const char *folder, const char *path);

/* Where a chain of symbolic links ends, whether or not anything is there. */
const char *path_followed(const char *path);

/* The descriptor that output to this path belongs in, or -1: one that is already writing to that
 * file, or else the one that the path spells, as /dev/fd/3 does. */
int path_descriptor(const char *path);

bool path_is_folder(const char *path);

/* Whether it is a device, a pipe or a socket, which holds nothing that writing could destroy. */
bool path_is_stream(const char *path);

bool path_is_open_as(const char *path, int descriptor);

/* By any spelling, and even if the file is not there yet. */
bool paths_name_one_file(const char *a, const char *b);

/* The absolute path, with no symbolic link in it. Fails if nothing is there. */
const char *path_resolved(const char *path);

/* The last part of a path. */
const char *path_name(const char *path);

/* The rest of `path` after `folder`, which is "" for the folder itself; NULL if it is outside.
 * Both must be resolved. */
const char *path_within(const char *folder, const char *path);
