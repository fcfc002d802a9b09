/* The audit of a project: for people, for scripts and for CI. After the search, in this order:
 * baseline_apply (baseline.h), hide_values if they are not wanted, and then any of the reports. */
#pragma once

#include "audit/project/model/result.h"
#include "checker/report/json.h"
#include "checker/report/style.h"

/* A zeroed one has the defaults. */
typedef struct {
    uint32_t fail_on; /* has 1 << status, for each status of --fail-on */
    bool deny_new_errors;
    bool chose_adapter, chose_root, chose_command; /* each was a default, and no flag gave it */
    const char *const *saved; /* the folder that each finding was saved in, or NULL */
    const char *recorded;     /* the baseline that this run wrote, or NULL */
} ReportSettings;

/* Reads a list such as "converted,violated". Fails if it has any other word. */
uint32_t fail_on_from(const char *list);

/* Whether the exit status is 1. If not, it is 3 for an unknown verdict, and otherwise 0. */
bool project_gate_fails(const ProjectAudit *audit, const ReportSettings *settings);

/* For --no-values: drops the examples' values, and whatever the tests or the tool printed. */
void hide_values(ProjectAudit *audit);

void say_project_audit(Page *page, const ProjectAudit *audit, const ReportSettings *settings);
json_t *json_project_audit(const ProjectAudit *audit, const ReportSettings *settings);
json_t *json_project_sites(const Project *project);
Buffer junit_project_audit(const ProjectAudit *audit, const ReportSettings *settings);
Buffer sarif_project_audit(const ProjectAudit *audit, const ReportSettings *settings);
Buffer html_project_audit(const ProjectAudit *audit, const ReportSettings *settings);

/* The suggested types, for `git apply`. It is empty if there are none. */
Buffer patch_project_audit(const ProjectAudit *audit);
