/* Which parts of an audit make it exit 1. */
#pragma once

#include "audit/project/report/report.h"

bool finding_fails(const ProjectFinding *finding, const ReportSettings *settings);

/* By --fail-on. */
bool site_fails(const ProjectAudit *audit, const ProjectSite *site, const ReportSettings *settings);

/* Whether the statuses mean anything: without a watched run, every site looks unreached. */
bool statuses_are_known(const ProjectAudit *audit);
