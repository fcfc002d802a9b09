/* A test case for each note and each unexplained test, and one for the audit as a whole. */
#include "checker/report/junit.h"

#include "audit/project/report/notes.h"
#include "audit/project/report/phrases.h"

Buffer junit_project_audit(const ProjectAudit *audit, const ReportSettings *settings) {
    const Project *project = audit->project;
    Notes notes = notes_of(audit, settings);
    Junit junit = {0};
    for (size_t i = 0; i < notes.count; i++) {
        Note note = notes.items[i];
        const ProjectSite *site = &project->sites.items[note.site];
        junit_add(&junit, site_file(project, site)->name, site_position(project, site).line,
                  site_place(project, site), note.fails ? note.rule : NULL, note.message);
    }
    for (size_t i = 0; i < audit->unexplained.count; i++) {
        ListedTest test = audit->unexplained.items[i];
        junit_add(&junit, project->title, 1, test.name,
                  settings->deny_new_errors ? "unexplained" : NULL, listed_test_phrase(test));
    }
    bool unknown = audit->verdict == AUDIT_UNKNOWN;
    if (unknown || junit.all.tests == 0)
        junit_add(&junit, project->title, 1, project->title, unknown ? "unknown" : NULL,
                  audit->reason ? audit->reason : project_headline(audit));
    return junit_document(&junit);
}
