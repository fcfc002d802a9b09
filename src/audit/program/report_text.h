/* An audit's results: for people, for scripts and for CI. */
#pragma once

#include "audit/program/audit.h"
#include "checker/report/json.h"
#include "checker/report/style.h"

/* `saved` has the folder that each finding was saved in, or is NULL. */
void say_audit(Page *page, const Audit *audit, const char *const *saved);
json_t *json_audit(const Audit *audit, const char *const *saved);

/* A test case for each finding, or one for the file. An unknown verdict is a failure. */
Buffer junit_audit(const Audit *audit, bool deny_new_errors);

/* The verdict's name, and the sentence that follows it. */
const char *audit_verdict_name(AuditVerdict verdict);
const char *audit_headline(const Audit *audit);

void say_audit_finding(Page *page, const Audit *audit, const AuditFinding *finding);

/* The annotations that were kept, or that no variant which ran had loosened. */
SiteSet audit_untested(const Audit *audit);
const char *audit_untested_reason(const Audit *audit, uint32_t site);

/* These serve the reports of a project too. */
const char *audit_verdict_toned(const Page *page, AuditVerdict verdict);
json_t *json_audit_site(const char *file, const Source *source, const AuditSite *site);

/* On one line, and with nothing that a terminal would obey. The second cuts a long text short. */
const char *one_line(const char *text);
const char *short_line(const char *text);
