/* Choosing the files to audit. */
#pragma once

#include "audit/project/model/project.h"

typedef struct {
    Texts operands;
    Texts exclude;    /* globs */
    Texts extensions; /* with no dot */
    const char *root; /* resolved. If it is not yet known, NULL: links are then left out */
} FileChoice;

/* Resolved paths, in order, and each once. What an operand names is taken unless it is excluded.
 * Within a folder, dependencies, hidden names, what git ignores, and links that lead out of the
 * root are left out too. Fails if an operand is missing, or outside the root. */
Texts choose_files(FileChoice choice);

bool has_extension(const char *path, Texts extensions);

/* A resolved path, as it is spelt from the current folder. */
const char *path_from_here(const char *path);
