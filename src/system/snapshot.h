/* Putting a scratch copy back as it was, at the cost of one `stat` for each unchanged file. */
#pragma once

#include "base/vec.h"

typedef struct Snapshot Snapshot;

/* Of a copy that folder_copy has just made from `origin`. */
Snapshot *snapshot_take(const char *copy, const char *origin);

/* Python's caches stay, except in a folder where something else has changed. Fails if a file is
 * needed again and its original has changed since. */
void snapshot_restore(Snapshot *snapshot);

/* What has changed since the snapshot, kept in a folder of its own. */
typedef struct {
    const char *folder;
    Vec(const char *) paths; /* the n-th is kept under the name n, unless it was removed */
} Overlay;

/* Makes `folder`. */
Overlay overlay_save(const Snapshot *snapshot, const char *folder);

/* Makes the same changes to a restored copy, which may be another one. */
void overlay_apply(Overlay overlay, const char *copy);

/* For a file that is replaced. Python would take one of the same size and second for the old. */
void forget_caches_beside(const char *path);
