/* Finding the units to blame for each test that a variant changes. */
#pragma once

#include "audit/project/search/reach.h"

/* For a variant with a whole run that finished. Adds to the `blames` of each test that it changes
 * in a way not yet explained. A test that is upset meanwhile is left for the next call. */
void blame_changes(Evidence *evidence, const ProjectReach *reach, ProjectVariant *variant);
