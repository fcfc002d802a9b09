/* What to write in the place of each annotation. The text, the patch and the rest agree on it. */
#pragma once

#include "audit/project/model/result.h"

typedef enum { ADVICE_KEEP, ADVICE_RETYPE, ADVICE_LOOSEN } Advice;

/* One for each site. Where an annotation must change and no type was suggested, it is loosened with
 * its group. A group that has an accepted member is kept, unless another member is reported. */
const Advice *advice_for(const ProjectAudit *audit);

/* For each site, whether a finding blames it. */
const bool *blamed_sites(const ProjectAudit *audit);
