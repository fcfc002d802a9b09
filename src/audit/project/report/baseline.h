/* What an earlier audit found, and a later one accepts. The file is that audit's JSON, or the part
 * of it that baseline_of gives. */
#pragma once

#include "audit/project/model/result.h"

typedef struct Baseline Baseline;

/* Call it before the search. NULL if there is no such file: then baseline_of gives one to write.
 * Fails if the file is no baseline. */
const Baseline *baseline_read(const char *path);

/* Call it after the search, since what has got worse is not accepted. It marks the accepted sites,
 * drops their findings, and corrects the verdict. */
void baseline_apply(const Baseline *baseline, ProjectAudit *audit);

/* It holds no values. An audit that is unknown or stopped should not be recorded. */
Buffer baseline_of(const ProjectAudit *audit);
