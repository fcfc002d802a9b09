#include "audit/project/report/gate.h"

#include "audit/project/report/phrases.h"

static SiteStatus status_to_fail_on(const char *word) {
    for (SiteStatus status = 0; status <= SITE_VIOLATED; status++)
        if (status != SITE_EXACT && text_equal(word, site_status_name(status)))
            return status;
    fail("--fail-on takes converted, violated, unreached or unwatched, with commas between; not "
         "`%s`",
         word);
}

uint32_t fail_on_from(const char *list) {
    uint32_t statuses = 0;
    for (;;) {
        size_t length = strcspn(list, ",");
        statuses |= 1U << status_to_fail_on(text_trimmed(text_copy(list, length)));
        if (!list[length])
            return statuses;
        list += length + 1;
    }
}

bool finding_fails(const ProjectFinding *finding, const ReportSettings *settings) {
    return !finding->new_error || settings->deny_new_errors;
}

bool statuses_are_known(const ProjectAudit *audit) {
    return audit->verdict != AUDIT_UNKNOWN || audit->watched_milliseconds > 0;
}

bool site_fails(const ProjectAudit *audit, const ProjectSite *site,
                const ReportSettings *settings) {
    if (site->accepted || !(settings->fail_on & 1U << site->status))
        return false;
    return site_is_inexact(site) || statuses_are_known(audit);
}

bool project_gate_fails(const ProjectAudit *audit, const ReportSettings *settings) {
    if (audit->verdict == AUDIT_CHANGED)
        return true;
    if (audit->verdict == AUDIT_NEW_ERROR && settings->deny_new_errors)
        return true;
    for (size_t i = 0; i < audit->project->sites.count; i++)
        if (site_fails(audit, &audit->project->sites.items[i], settings))
            return true;
    return false;
}
