#include "audit/project/report/notes.h"

#include "audit/program/report_text.h"
#include "audit/project/report/gate.h"
#include "audit/project/report/phrases.h"

static void put_advice(Buffer *out, const Project *project, const Advice *advice, uint32_t site) {
    const char *phrase = advice_phrase(project, advice, site);
    if (phrase)
        putf(out, "\nTry %s.", phrase);
}

static const char *finding_message(const Project *project, const Advice *advice,
                                   const ProjectFinding *finding, uint32_t lead) {
    const ProjectSite *site = &project->sites.items[lead];
    Buffer out = {0};
    if (finding->finished)
        putf(&out, "%s.", blame_phrase(project, site));
    else
        putf(&out, "Unfinished: the audit stopped with %s, from here on.",
             text_count(finding->sites.count, "suspect"));
    if (finding->tests.count > 0) {
        const ChangedTest *test = finding_test(finding);
        putf(&out, "\nWith it, %s %s\nWithout it, it %s", short_line(test->name),
             short_line(test->with), short_line(test->without));
    }
    put_advice(&out, project, advice, lead);
    return buffer_text(&out);
}

static const char *site_message(const Project *project, const Advice *advice, uint32_t index) {
    const ProjectSite *site = &project->sites.items[index];
    const Example *example = site_example(site);
    Buffer out = {0};
    put(&out, site_phrase(project, site));
    if (example && example->test)
        putf(&out, ", in %s", short_line(example->test));
    put(&out, ".");
    put_advice(&out, project, advice, index);
    return buffer_text(&out);
}

Notes notes_of(const ProjectAudit *audit, const ReportSettings *settings) {
    const Project *project = audit->project;
    const Advice *advice = advice_for(audit);
    Notes *led = NEW_ARRAY(Notes, project->sites.count + 1);
    for (size_t i = 0; i < audit->findings.count; i++) {
        const ProjectFinding *finding = &audit->findings.items[i];
        uint32_t lead = finding_lead(project, finding);
        bool fails = finding_fails(finding, settings) ||
                     site_fails(audit, &project->sites.items[lead], settings);
        VEC_PUSH(&led[lead],
                 (Note){lead, finding_kind(finding),
                        finding_message(project, advice, finding, lead), finding, fails});
    }
    Notes notes = {0};
    for (uint32_t i = 0; i < project->sites.count; i++) {
        const ProjectSite *site = &project->sites.items[i];
        bool fails = site_fails(audit, site, settings);
        for (size_t j = 0; led[i].items && j < led[i].count; j++)
            VEC_PUSH(&notes, led[i].items[j]);
        if (led[i].count == 0 && !site->accepted && (fails || site_is_inexact(site)))
            VEC_PUSH(&notes, (Note){i, site_status_name(site->status),
                                    site_message(project, advice, i), NULL, fails});
    }
    return notes;
}
