/* Finding the annotations of a project that change what its tests do. */
#pragma once

#include "audit/project/model/result.h"
#include "audit/project/model/suite.h"

typedef struct {
    uint64_t seed;
    uint64_t count; /* of further variants to sample; 0 unless --count is given */
    /* May be NULL. Called before each batch of runs, with what is known so far and a few words on
     * what the runs are for, such as "watching". */
    void (*progress)(void *data, const ProjectAudit *so_far, const char *step);
    void *progress_data;
} SearchSettings;

/* Fills in all of the result but `command`. If a stop is asked for, it returns what is known, with
 * `stopped` set. If the suite does not run as the project stands, the verdict is unknown, and the
 * reason has the tool's own words. Any other failure of the suite is raised. */
ProjectAudit *search_project(Suite *suite, SearchSettings settings);
