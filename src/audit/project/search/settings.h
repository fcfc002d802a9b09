/* What a search is told besides its suite. */
#pragma once

#include "audit/project/model/result.h"

typedef struct {
    uint64_t seed;
    uint64_t count; /* of further variants to sample; 0 unless --count is given */
    /* May be NULL. Called before each batch of runs, with what is known so far and a few words on
     * what the runs are for, such as "watching". */
    void (*progress)(void *data, const ProjectAudit *so_far, const char *step);
    void *progress_data;
} SearchSettings;
