/* Finding the annotations of a project that change what its tests do. */
#pragma once

#include "audit/project/model/suite.h"
#include "audit/project/search/settings.h"

/* Fills in all of the result but `command`. If a stop is asked for, it returns what is known, with
 * `stopped` set. If the suite does not run as the project stands, the verdict is unknown, and the
 * reason has the tool's own words. Any other failure of the suite is raised. */
ProjectAudit *search_project(Suite *suite, SearchSettings settings);
