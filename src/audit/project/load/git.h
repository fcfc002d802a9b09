/* What git knows of a project. Only commands that write nothing are used: `git diff` and
 * `git status` would refresh the user's index. */
#pragma once

#include "audit/project/model/project.h"

/* The resolved paths of the files and folders in that resolved folder that git ignores. There are
 * none outside a repository, or without git. */
Texts git_ignored(const char *folder);

typedef struct Revision Revision;

/* The commit at which the current branch left `name`, or `name` itself if they have no history in
 * common. Fails if `root` is in no repository, or if there is no such revision. */
const Revision *revision_open(const char *root, const char *name);

typedef enum { FILE_SAME, FILE_EDITED, FILE_NEW } FileChange;

/* For a path from the root. An edited file may have been renamed too, and `before` is set to what
 * it held. */
FileChange revision_change(const Revision *revision, const char *path, Buffer *before);
