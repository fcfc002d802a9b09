/* Asking the helper what to write in the place of annotations. */
#pragma once

#include "audit/project/suite/scratch.h"

/* For those sites and the rest of their groups, fills in `suggested` and the files'
 * `suggestion_edits`. Where no type will do, `suggested` stays NULL. */
void suggest_types(Scratch *scratch, Project *project, SiteSet sites);
