/* Between a project's files and sites, and the paths and stored offsets that a helper uses. */
#pragma once

#include <jansson.h>

#include "audit/project/model/project.h"

typedef struct {
    Project *project;
    json_t *files;        /* each index, by path */
    uint32_t *first_site; /* of each file, and then the number of sites */
} Places;

Places places_of(Project *project);

/* What a line's `file`, or its `file` and `start`, stand for; NULL for one that is not audited. */
ProjectFile *file_named(const Places *places, const json_t *line);
ProjectSite *site_named(const Places *places, const json_t *line);

/* The offset in the text; false unless the number is a stored offset at which a character starts.
 */
bool text_offset(const Source *source, const json_t *number, uint32_t *offset);

/* That file alone. Its sites count from first_site[file]. */
Subject subject_of_file(const Places *places, uint32_t file);
