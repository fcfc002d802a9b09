/* Writing what the audit of a project found, wherever the flags ask for it. */
#pragma once

#include "audit/project/report/report.h"
#include "cli/options.h"

/* Writes the file of --baseline, unless the audit is unknown or was stopped. */
void record_baseline(const Options *options, const ProjectAudit *audit, ReportSettings *settings);

/* The files first, and then the text or JSON, which says where they are. */
void write_results(const Options *options, ProjectAudit *audit, ReportSettings *settings);
