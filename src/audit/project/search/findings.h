/* From the blames of single tests to the findings of a report. */
#pragma once

#include "audit/project/search/evidence.h"

/* Sets the audit's `findings`, one for each set of units, in the order of their sites, and `flaky`.
 */
void gather_findings(const Evidence *evidence);
