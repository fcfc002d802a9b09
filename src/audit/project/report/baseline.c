#include "audit/project/report/baseline.h"

#include <errno.h>
#include <unistd.h>

#include "audit/project/report/phrases.h"
#include "checker/report/json.h"
#include "system/file.h"

enum { MOST_BASELINE_BYTES = 256 << 20 };

/* Each is an object, used as a table. The first three are by `site_name`. */
struct Baseline {
    json_t *sites;             /* as they were recorded */
    json_t *blamed, *changing; /* in any finding; in one that was no mere new error */
    json_t *unexplained;       /* by the test's name */
};

static const char *site_name(const char *file, const char *key) {
    return utf8_repaired(text_format("%s\n%s", file, key));
}

static _Noreturn void fail_baseline(const char *path, const char *problem) {
    fail_in(path, "this is no baseline: %s; name a file that is not there yet, to record one",
            problem);
}

static const char *text_in(const char *path, const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    if (!text)
        fail_baseline(path, text_format("an entry has no `%s`", key));
    return text;
}

static const json_t *list_in(const char *path, const json_t *object, const char *key) {
    const json_t *list = json_object_get(object, key);
    if (!json_is_array(list))
        fail_baseline(path, text_format("it has no list `%s`", key));
    return list;
}

static void add_sites(const char *path, json_t *table, const json_t *sites) {
    for (size_t i = 0; i < json_array_size(sites); i++) {
        json_t *site = json_array_get(sites, i);
        json_object_set(table, site_name(text_in(path, site, "file"), text_in(path, site, "key")),
                        site);
    }
}

const Baseline *baseline_read(const char *path) {
    if (access(path, F_OK) != 0 && errno == ENOENT)
        return NULL;
    json_error_t error;
    const json_t *json = json_loads(file_read(path, MOST_BASELINE_BYTES)->text, 0, &error);
    if (!json)
        fail_baseline(path, text_format("line %d is not JSON", error.line));
    Baseline baseline = {json_object(), json_object(), json_object(), json_object()};
    add_sites(path, baseline.sites, list_in(path, json, "sites"));
    const json_t *findings = list_in(path, json, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        if (json_is_false(json_object_get(finding, "finished")))
            continue;
        add_sites(path, baseline.blamed, list_in(path, finding, "annotations"));
        if (text_equal(text_in(path, finding, "kind"), "changed"))
            add_sites(path, baseline.changing, list_in(path, finding, "annotations"));
    }
    const json_t *tests = list_in(path, json, "unexplained");
    for (size_t i = 0; i < json_array_size(tests); i++)
        if (json_is_string(json_array_get(tests, i)))
            json_object_set(baseline.unexplained, json_string_value(json_array_get(tests, i)),
                            json_true());
    return heap_copy(&baseline, sizeof baseline);
}

static const json_t *look_up(const json_t *table, const Project *project, const ProjectSite *site) {
    return json_object_get(table, site_name(site_file(project, site)->path, site->key));
}

static bool had_status(const json_t *recorded, SiteStatus status) {
    const char *name = json_string_value(json_object_get(recorded, "status"));
    return name && text_equal(name, site_status_name(status));
}

/* Whether the baseline has this site's status, or a worse one of the same sort. */
static bool covers_status(const Baseline *baseline, const Project *project,
                          const ProjectSite *site) {
    const json_t *recorded = look_up(baseline->sites, project, site);
    if (site_is_inexact(site) && had_status(recorded, SITE_VIOLATED))
        return true;
    if (site_lost_something(site) && !json_is_true(json_object_get(recorded, "lost")))
        return false;
    return had_status(recorded, site->status);
}

static bool covers_finding(const Baseline *baseline, const Project *project,
                           const ProjectFinding *finding) {
    const json_t *table = finding->new_error ? baseline->blamed : baseline->changing;
    for (size_t i = 0; i < finding->sites.count; i++) {
        const ProjectSite *site = &project->sites.items[finding->sites.items[i]];
        if (!look_up(table, project, site))
            return false;
        if (site_is_inexact(site) && !covers_status(baseline, project, site))
            return false;
    }
    return true;
}

static void set_accepted(Project *project, SiteSet sites, bool accepted) {
    for (size_t i = 0; i < sites.count; i++)
        project->sites.items[sites.items[i]].accepted = accepted;
}

static void correct_verdict(ProjectAudit *audit) {
    audit->verdict = audit->unexplained.count > 0 ? AUDIT_NEW_ERROR : AUDIT_UNCHANGED;
    for (size_t i = 0; i < audit->findings.count && audit->verdict != AUDIT_CHANGED; i++)
        if (audit->findings.items[i].finished)
            audit->verdict = audit->findings.items[i].new_error ? AUDIT_NEW_ERROR : AUDIT_CHANGED;
    if (audit->verdict != AUDIT_UNCHANGED)
        return;
    if (audit->stopped || audit->undecided > 0 || audit->findings.count > 0)
        audit->reason = "the baseline accepts what was found, but not every run was finished";
    else
        audit->reason = audit->doubt;
    if (audit->reason)
        audit->verdict = AUDIT_UNKNOWN;
}

void baseline_apply(const Baseline *baseline, ProjectAudit *audit) {
    Project *project = audit->project;
    for (size_t i = 0; i < project->sites.count; i++) {
        ProjectSite *site = &project->sites.items[i];
        site->accepted |= site->status != SITE_EXACT && covers_status(baseline, project, site);
    }
    size_t before = audit->findings.count + audit->unexplained.count;
    size_t kept = 0;
    for (size_t i = 0; i < audit->findings.count; i++) {
        ProjectFinding finding = audit->findings.items[i];
        if (covers_finding(baseline, project, &finding))
            set_accepted(project, finding.sites, true);
        else
            audit->findings.items[kept++] = finding;
    }
    audit->findings.count = kept;
    for (size_t i = 0; i < kept; i++)
        set_accepted(project, audit->findings.items[i].sites, false);
    kept = 0;
    for (size_t i = 0; i < audit->unexplained.count; i++)
        if (!json_object_get(baseline->unexplained, audit->unexplained.items[i].name))
            audit->unexplained.items[kept++] = audit->unexplained.items[i];
    audit->unexplained.count = kept;
    if (audit->verdict != AUDIT_UNKNOWN && audit->findings.count + kept < before)
        correct_verdict(audit);
}

static json_t *json_name(const Project *project, const ProjectSite *site) {
    return JSON_OBJECT_OF("file", json_text(site_file(project, site)->path), "key",
                          json_text(site->key));
}

static json_t *recorded_sites(const Project *project) {
    json_t *list = json_array();
    for (size_t i = 0; i < project->sites.count; i++) {
        const ProjectSite *site = &project->sites.items[i];
        if (site->status == SITE_EXACT)
            continue;
        json_t *json = json_name(project, site);
        json_object_set_new(json, "status", json_text(site_status_name(site->status)));
        if (site_lost_something(site))
            json_object_set_new(json, "lost", json_true());
        json_array_append_new(list, json);
    }
    return list;
}

static json_t *recorded_findings(const ProjectAudit *audit) {
    const Project *project = audit->project;
    json_t *list = json_array();
    for (size_t i = 0; i < audit->findings.count; i++) {
        const ProjectFinding *finding = &audit->findings.items[i];
        json_t *sites = json_array();
        for (size_t j = 0; j < finding->sites.count; j++)
            json_array_append_new(
                sites, json_name(project, &project->sites.items[finding->sites.items[j]]));
        if (finding->finished)
            json_array_append_new(list, JSON_OBJECT_OF("kind", json_text(finding_kind(finding)),
                                                       "annotations", sites));
    }
    return list;
}

/* An entry on each line, so that the file's history is easy to review. */
static void put_list(Buffer *out, const char *key, const json_t *list, const char *after) {
    putf(out, "\"%s\": [", key);
    for (size_t i = 0; i < json_array_size(list); i++) {
        put(out, i == 0 ? "\n  " : ",\n  ");
        put_json(out, json_array_get(list, i));
    }
    putf(out, "\n]%s\n", after);
}

Buffer baseline_of(const ProjectAudit *audit) {
    json_t *tests = json_array();
    for (size_t i = 0; i < audit->unexplained.count; i++)
        json_array_append_new(tests, json_text(audit->unexplained.items[i].name));
    Buffer out = {0};
    put(&out, "{");
    put_list(&out, "findings", recorded_findings(audit), ",");
    put_list(&out, "unexplained", tests, ",");
    put_list(&out, "sites", recorded_sites(audit->project), "}");
    return out;
}
