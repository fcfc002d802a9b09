/* Files. Each function fails with the path and the system's reason. */
#pragma once

#include "base/buffer.h"
#include "base/source.h"
#include "system/path.h"

/* Reads and decodes a text file of at most `limit` bytes. The path "-" is standard input. */
const Source *file_read(const char *path, size_t limit);

/* The same for text that is already in memory, as base/decode.h needs it. */
const Source *file_from_bytes(const char *name, const char *bytes, size_t length, size_t limit);

/* At most that many of a file's first bytes, as they are. */
Buffer file_start(const char *path, size_t length);

/* Writes to a descriptor; false, with errno set, if any of it was not written. */
bool write_fully(int descriptor, const void *bytes, size_t length);

/* A pipe that other programs do not inherit; false, with errno set, if there is none to be had. */
bool pipe_create(int ends[2]);

/* Makes a scratch file, where there must be none yet. */
void file_create(const char *path, const char *bytes, size_t length, unsigned mode);

/* Replaces a file, so that afterwards it is either whole and new, or as it was. Symbolic links are
 * followed, even to a file that is not there yet. Owner, group, mode and hard links are kept. A
 * device or a pipe is simply written to. */
void file_replace(const char *path, const Buffer *contents);

/* These fail now if `file_replace` would later, there or in that folder, and change nothing. */
void file_check_writable(const char *path);
void folder_check_writable(const char *path);

/* Creates a folder and its parents, unless they are there. */
void folder_create(const char *path);
