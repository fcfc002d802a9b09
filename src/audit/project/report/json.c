/* The report for scripts. It has every key of a single program's. */
#include "audit/program/report_text.h"
#include "audit/project/report/gate.h"
#include "audit/project/report/phrases.h"

static json_t *json_site(const Project *project, uint32_t index) {
    const ProjectSite *site = &project->sites.items[index];
    const ProjectFile *file = site_file(project, site);
    json_t *json = json_audit_site(file->path, file->source, &site->place);
    json_object_set_new(json, "key", json_text(site->key));
    return json;
}

static json_t *json_examples(const ProjectSite *site) {
    json_t *list = json_array();
    for (size_t i = 0; i < site->examples.count; i++) {
        Example e = site->examples.items[i];
        json_array_append_new(list,
                              JSON_OBJECT_OF("status", json_text(site_status_name(e.status)),
                                             "type", json_text(e.type), "value", json_text(e.value),
                                             "became", json_text(e.became), "lost",
                                             json_boolean(e.lost), "test", json_text(e.test)));
    }
    return list;
}

static json_t *json_watched_site(const Project *project, uint32_t index) {
    const ProjectSite *site = &project->sites.items[index];
    json_t *seen = json_array();
    for (size_t i = 0; i < site->seen.count; i++)
        json_array_append_new(seen, json_text(site->seen.items[i]));
    json_t *json = json_site(project, index);
    json_object_update(json, JSON_OBJECT_OF("status", json_text(site_status_name(site->status)),
                                            "seen", seen, "suggested", json_text(site->suggested),
                                            "count", json_count(site->count), "lost",
                                            json_boolean(site_lost_something(site)), "examples",
                                            json_examples(site), "accepted",
                                            json_boolean(site->accepted)));
    return json;
}

static json_t *json_side(const char *phrase, bool type_error) {
    bool failed = strncmp(phrase, "fails", strlen("fails")) == 0;
    const char *outcome = failed ? "error" : "normal";
    return JSON_OBJECT_OF("outcome", json_text(type_error ? "type-error" : outcome), "output",
                          json_text(phrase), "detail", json_text(failed ? phrase : NULL));
}

static json_t *json_finding(const Project *project, const ProjectFinding *finding,
                            const char *saved) {
    json_t *sites = json_array();
    for (size_t i = 0; i < finding->sites.count; i++)
        json_array_append_new(sites, json_site(project, finding->sites.items[i]));
    json_t *tests = json_array();
    json_t *results = json_array();
    for (size_t i = 0; i < finding->tests.count; i++) {
        ChangedTest test = finding->tests.items[i];
        json_array_append_new(tests, json_text(test.name));
        json_array_append_new(results, JSON_OBJECT_OF("with", json_text(test.with), "without",
                                                      json_text(test.without)));
    }
    ChangedTest shown = {.with = "", .without = ""};
    if (finding->tests.count > 0)
        shown = *finding_test(finding);
    return JSON_OBJECT_OF("kind", json_text(finding_kind(finding)), "annotations", sites, "left",
                          json_side(shown.with, shown.new_error), "right",
                          json_side(shown.without, false), "output_cut", json_false(), "finished",
                          json_boolean(finding->finished), "saved", json_text(saved), "tests",
                          tests, "results", results);
}

static json_t *json_findings(const ProjectAudit *audit, const char *const *saved) {
    json_t *list = json_array();
    for (size_t i = 0; i < audit->findings.count; i++)
        json_array_append_new(
            list, json_finding(audit->project, &audit->findings.items[i], saved ? saved[i] : NULL));
    return list;
}

static json_t *json_untested(const ProjectAudit *audit) {
    json_t *list = json_array();
    for (size_t i = 0; i < audit->untested.count; i++) {
        json_t *site = json_site(audit->project, audit->untested.items[i].site);
        json_object_set_new(site, "reason", json_text(audit->untested.items[i].reason));
        json_array_append_new(list, site);
    }
    return list;
}

static json_t *json_names(const ListedTest *tests, size_t count) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(list, json_text(tests[i].name));
    return list;
}

json_t *json_project_sites(const Project *project) {
    json_t *sites = json_array();
    for (uint32_t i = 0; i < project->sites.count; i++)
        json_array_append_new(sites, json_watched_site(project, i));
    return sites;
}

json_t *json_project_audit(const ProjectAudit *audit, const ReportSettings *settings) {
    const Project *project = audit->project;
    json_t *json = JSON_OBJECT_OF(
        "verdict", json_text(audit_verdict_name(audit->verdict)), "reason",
        json_text(audit->reason), "annotations", json_count(project->sites.count), "variants",
        json_count(audit->variants), "rejected", json_count(audit->rejected), "undecided",
        json_count(audit->undecided), "findings", json_findings(audit, settings->saved), "untested",
        json_untested(audit), "on_trust", json_false(), "run", json_text(audit->command), "seed",
        json_count(audit->seed), "stopped", json_boolean(audit->stopped));
    json_object_update(
        json,
        JSON_OBJECT_OF("adapter", json_text(project->adapter_name), "root",
                       json_text(project->root), "tests", json_count(audit->tests), "reached",
                       json_count(site_counts(project).reached), "runs", json_count(audit->runs),
                       "builds", json_count(audit->builds), "suite_milliseconds",
                       json_count(audit->suite_milliseconds), "watched_milliseconds",
                       json_count(audit->watched_milliseconds), "unexplained",
                       json_names(audit->unexplained.items, audit->unexplained.count), "flaky",
                       json_names(audit->flaky.items, audit->flaky.count), "elsewhere",
                       json_count(audit->broken_elsewhere), "sites", json_project_sites(project)));
    return json;
}
