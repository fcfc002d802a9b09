/* Listing and removing folders. */
#pragma once

#include "base/vec.h"

typedef Vec(const char *) FolderNames;

/* In byte order, without those that start with a dot. Fails if the folder cannot be read. */
FolderNames folder_names(const char *folder);

/* Removes a scratch folder as far as it can, with any folders in it that were made read-only or
 * unreadable. It follows no link, and never fails. */
void folder_remove(const char *folder);
