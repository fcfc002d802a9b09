/* `audit` of a project, by its tests. */
#pragma once

#include "cli/audit/target.h"
#include "cli/command.h"

Exit audit_project(const Options *options, const AuditTarget *target);
