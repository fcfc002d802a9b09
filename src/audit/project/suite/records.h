/* What a watched run saw. Each site's share is bounded, however many processes wrote records. */
#pragma once

#include "audit/project/model/suite.h"
#include "audit/project/suite/copies.h"
#include "audit/project/suite/places.h"

/* Gives each site its status and its tests, from what `watch` printed and the records in that
 * folder. Returns what is wrong with them, or NULL. */
const char *records_merge(const Places *places, const Copy *copy, const char *folder,
                          SiteTests *tests);

/* After a run that broke off, only a value that was not exact says anything. */
void records_distrust(Project *project, SiteTests *tests);
