/* git and code review name a file from the top of its repository, which may be above the root. */
#pragma once

/* What goes before a path from the resolved `root`: such as "packages/shop/", or "" if the root is
 * the top or is in no repository. */
const char *repository_prefix(const char *root);
