/* The report for people. Each list has a bound, so that it is short on any project. */
#include "audit/program/report_text.h"
#include "audit/project/report/gate.h"
#include "audit/project/report/phrases.h"
#include "system/path.h"

enum { MOST_FINDINGS = 20, MOST_SITES = 10, MOST_TESTS = 5, MOST_EXCERPTS = 3 };

typedef struct {
    Page *page;
    const ProjectAudit *audit;
    const Project *project;
    const ReportSettings *settings;
    const Advice *advice;
} Report;

static void say_rest(const Report *r, size_t count, size_t shown) {
    if (count > shown)
        say_rowf(r->page, "", "and %zu more, which --json lists", count - shown);
}

/* The lead, and one site of each other group: the advice names the rest of a group. */
static SiteSet sites_to_show(const Project *project, const ProjectFinding *finding) {
    SiteSet shown = site_set_of(finding_lead(project, finding));
    bool *has_group = NEW_ARRAY(bool, project->sites.count);
    has_group[project->sites.items[shown.items[0]].group] = true;
    for (size_t i = 0; i < finding->sites.count; i++) {
        uint32_t group = project->sites.items[finding->sites.items[i]].group;
        if (!has_group[group])
            VEC_PUSH(&shown, finding->sites.items[i]);
        has_group[group] = true;
    }
    return shown;
}

static void say_changed_tests(const Report *r, const ProjectFinding *finding, bool several) {
    if (finding->tests.count == 0)
        return;
    const ChangedTest *test = finding_test(finding);
    say_rowf(r->page, several ? "with them" : "with it", "%s %s", short_line(test->name),
             short_line(test->with));
    say_rowf(r->page, several ? "without" : "without it", "it %s", short_line(test->without));
    if (finding->tests.count > 1)
        say_row(r->page, "also in", text_count(finding->tests.count - 1, "other test"));
}

static void say_finding(const Report *r, const ProjectFinding *finding) {
    SiteSet shown = sites_to_show(r->project, finding);
    for (size_t i = 0; i < shown.count && i < MOST_EXCERPTS; i++) {
        const ProjectSite *site = &r->project->sites.items[shown.items[i]];
        say(r->page, "  %s: %s\n", site_place(r->project, site),
            finding->finished ? blame_phrase(r->project, site) : site_phrase(r->project, site));
        put_excerpt(&r->page->buffer, site_file(r->project, site)->source, site->place.shown,
                    "    ");
    }
    say_rest(r, shown.count, MOST_EXCERPTS);
    say_changed_tests(r, finding, shown.count > 1);
    for (size_t i = 0; i < shown.count && i < MOST_EXCERPTS; i++) {
        const char *advice = advice_phrase(r->project, r->advice, shown.items[i]);
        if (advice && shown.count == 1)
            say_row(r->page, "try", advice);
        else if (advice)
            say_rowf(r->page, "try", "at %s, %s",
                     site_place(r->project, &r->project->sites.items[shown.items[i]]), advice);
    }
    if (!finding->finished)
        say_row(r->page, "unfinished",
                "the audit stopped before it had narrowed and confirmed this");
}

/* If they do not all fit, changes come before new errors. */
static void say_findings(const Report *r) {
    size_t count = r->audit->findings.count;
    size_t changes = 0;
    for (size_t i = 0; i < count; i++)
        changes += !r->audit->findings.items[i].new_error;
    size_t room_for_errors = changes < MOST_FINDINGS ? MOST_FINDINGS - changes : 0;
    for (size_t i = 0, shown = 0, errors = 0; i < count && shown < MOST_FINDINGS; i++) {
        const ProjectFinding *finding = &r->audit->findings.items[i];
        if (finding->new_error && ++errors > room_for_errors)
            continue;
        say_finding(r, finding);
        if (r->settings->saved)
            say_row(r->page, "saved", one_line(r->settings->saved[i]));
        say(r->page, "\n");
        shown++;
    }
    if (count > MOST_FINDINGS)
        say(r->page, "  and %s, which --json and --html list\n\n",
            text_count(count - MOST_FINDINGS, "more finding"));
}

static void say_site(const Report *r, const char *label, uint32_t index) {
    const ProjectSite *site = &r->project->sites.items[index];
    say_rowf(r->page, label, "%s: %s", site_place(r->project, site), site_phrase(r->project, site));
    const Example *example = site_example(site);
    const char *advice = advice_phrase(r->project, r->advice, index);
    if (example && example->test && advice)
        say_rowf(r->page, "", "  in %s; try %s", short_line(example->test), advice);
    else if (example && example->test)
        say_rowf(r->page, "", "  in %s", short_line(example->test));
    else if (advice)
        say_rowf(r->page, "", "  try %s", advice);
}

/* Those that no finding has shown, with the ones that lost something first. */
static void say_sites_with(const Report *r, SiteStatus status) {
    const bool *blamed = blamed_sites(r->audit);
    bool *listed = NEW_ARRAY(bool, r->project->sites.count + 1); /* by group */
    size_t count = 0;
    for (int lost = 1; lost >= 0; lost--) {
        for (uint32_t i = 0; i < r->project->sites.count; i++) {
            const ProjectSite *site = &r->project->sites.items[i];
            if (site->status != status || site_lost_something(site) != lost)
                continue;
            if (blamed[i] || site->accepted || listed[site->group])
                continue;
            if (!site_is_inexact(site) && !site_fails(r->audit, site, r->settings))
                continue;
            listed[site->group] = r->advice[i] != ADVICE_KEEP; /* which names the others */
            if (++count <= MOST_SITES)
                say_site(r, count == 1 ? site_status_name(status) : "", i);
        }
    }
    say_rest(r, count, MOST_SITES);
}

static void say_tests(const Report *r, const char *label, const char *meaning,
                      const ListedTest *tests, size_t count) {
    if (count > 0)
        say_row(r->page, label, meaning);
    for (size_t i = 0; i < count && i < MOST_TESTS; i++)
        say_row(r->page, "", listed_test_phrase(tests[i]));
    say_rest(r, count, MOST_TESTS);
}

static void say_remarks(const Report *r) {
    const ProjectAudit *audit = r->audit;
    size_t start = r->page->buffer.length;
    say_tests(r, "unexplained", "with every annotation loosened, the tool still breaks",
              audit->unexplained.items, audit->unexplained.count);
    if (audit->broken_elsewhere > 0)
        say_rowf(r->page, "elsewhere", "the tool breaks %s, whatever the audited annotations say",
                 text_count(audit->broken_elsewhere, "test"));
    say_sites_with(r, SITE_VIOLATED);
    say_sites_with(r, SITE_CONVERTED);
    say_sites_with(r, SITE_UNREACHED);
    say_sites_with(r, SITE_UNWATCHED);
    say_tests(r, "flaky", "set aside, since two plain runs differ in", audit->flaky.items,
              audit->flaky.count);
    for (size_t i = 0; i < audit->untested.count && i < MOST_TESTS; i++) {
        UntestedSite untested = audit->untested.items[i];
        const ProjectSite *site = &r->project->sites.items[untested.site];
        say_rowf(r->page, i == 0 ? "not tested" : "", "%s: %s; %s", site_place(r->project, site),
                 short_line(site_type(r->project, site)), short_line(untested.reason));
    }
    say_rest(r, audit->untested.count, MOST_TESTS);
    if (r->page->buffer.length > start)
        say(r->page, "\n");
}

static const char *root_name(const Project *project) {
    const char *within = path_within(path_resolved("."), project->root);
    if (!within)
        return project->root;
    return *within ? within : ".";
}

static void say_choice(const Report *r, const char *label, const char *choice, bool chosen,
                       const char *flag) {
    if (choice && chosen)
        say_rowf(r->page, label, "%s  %s", short_line(choice),
                 toned(r->page, TONE_FAINT, text_format("(by default; %s changes it)", flag)));
    else if (choice)
        say_row(r->page, label, short_line(choice));
}

static void say_gate(const Report *r) {
    SiteCounts failing = {0};
    bool any = false;
    for (size_t i = 0; i < r->project->sites.count; i++) {
        if (!site_fails(r->audit, &r->project->sites.items[i], r->settings))
            continue;
        site_counts_add(&failing, &r->project->sites.items[i]);
        any = true;
    }
    if (any)
        say_rowf(r->page, "--fail-on", "%s: %s", toned(r->page, TONE_BAD, "fails"),
                 counts_phrase(failing));
}

static void say_summary(const Report *r) {
    const ProjectAudit *audit = r->audit;
    if (statuses_are_known(audit))
        say_rowf(r->page, "annotations", "%s, in %s", counts_phrase(site_counts(r->project)),
                 text_count(r->project->files.count, "file"));
    say_choice(r, "adapter", r->project->adapter_name, r->settings->chose_adapter, "--impl");
    say_choice(r, "root", root_name(r->project), r->settings->chose_root, "--root");
    say_choice(r, "tests", audit->command, r->settings->chose_command, "--run");
    if (audit->builds > 0)
        say_rowf(r->page, "runs", "%zu, with %s", audit->runs, text_count(audit->builds, "build"));
    else
        say_rowf(r->page, "runs", "%zu", audit->runs);
    if (r->settings->recorded)
        say_rowf(r->page, "baseline", "recorded in %s; later audits accept all of this",
                 one_line(r->settings->recorded));
    say_gate(r);
}

void say_project_audit(Page *page, const ProjectAudit *audit, const ReportSettings *settings) {
    Report report = {page, audit, audit->project, settings, advice_for(audit)};
    say(page, "%s  %s: %s\n\n", audit_verdict_toned(page, audit->verdict),
        short_line(audit->project->title), project_headline(audit));
    const char *more = audit->reason ? strchr(audit->reason, '\n') : NULL;
    if (more) {
        say_indented(page, "    ", more + 1);
        say(page, "\n");
    }
    say_findings(&report);
    say_remarks(&report);
    say_summary(&report);
}
