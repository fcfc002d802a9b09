/* What an audit has to say about single annotations, for the reports that attach it to lines. */
#pragma once

#include "audit/project/report/report.h"

typedef struct {
    uint32_t site;
    const char *rule; /* a finding's kind, or the site's status */
    const char *message;
    const ProjectFinding *finding; /* or NULL */
    bool fails;                    /* it makes the audit exit 1 */
} Note;

typedef Vec(Note) Notes;

/* In the order of the sites: one for each finding, and for each other site that is converted or
 * violated or fails the gate. Accepted sites have none. */
Notes notes_of(const ProjectAudit *audit, const ReportSettings *settings);
