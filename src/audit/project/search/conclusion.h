/* What a search has shown, wherever it ended. */
#pragma once

#include "audit/project/search/obstacles.h"
#include "audit/project/search/reach.h"

typedef struct {
    Evidence *evidence;
    ProjectAudit *audit;
    ProjectReach reach;
    Vec(ProjectVariant *) examined; /* each has a whole run that finished */
    ProjectVariant *loosest;        /* once it has been examined */
    ProjectVariant *bare;           /* the same, with the accepted sites loosened too */
    KeptUnits kept;
    const char *watching_fault; /* why the watched run did not finish, or NULL */
} ProjectSearch;

/* Why there is no test to compare by; NULL if there is one. */
const char *lack_of_tests(const Evidence *evidence);

/* Whether it passes today, and fails under the tool even in the loosest variant. */
bool is_broken_by_tool(const ProjectSearch *search, const TrackedTest *test);

/* Fills in the audit's lists and its verdict. */
void conclude_search(const ProjectSearch *search);
