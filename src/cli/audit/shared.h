/* What the audits of a program and of a project share. */
#pragma once

#include "audit/program/audit.h"
#include "cli/command.h"

/* Of the variants that are sampled for one file with a plain command. */
enum { DEFAULT_COUNT = 30 };

/* The next `finding-N` in `out` that is not there yet, so that nothing is overwritten. */
const char *next_finding_folder(const char *out, size_t *number);

/* Whether a signal stopped the audit, and not --time. Then `unchanged` becomes `unknown`. */
bool was_interrupted(bool stopped, AuditVerdict *verdict, const char **reason);

Exit exit_for_audit(bool fails, bool interrupted, AuditVerdict verdict);
