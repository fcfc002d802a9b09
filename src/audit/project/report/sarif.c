/* SARIF 2.1.0, for code review. Section numbers are those of the OASIS standard. */
#include <inttypes.h>

#include "audit/project/report/notes.h"
#include "audit/project/report/phrases.h"
#include "audit/project/report/repository.h"

enum { MOST_RELATED = 20 };

static const char SCHEMA[] =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

static const char *const RULES[][2] = {
    {"changed", "The annotation changes what a test does"},
    {"new-error", "The annotation stops a test with a type error"},
    {"violated", "A value does not have the annotation's type"},
    {"converted", "The annotation converts a value"},
    {"unreached", "No test reaches the annotation"},
    {"unwatched", "The annotation's values cannot be watched"},
};

static json_t *list_of(json_t *item) {
    json_t *list = json_array();
    json_array_append_new(list, item);
    return list;
}

/* A brace would start a placeholder (3.11.5), and `](` would make a link (3.11.6). */
static json_t *message_of(const char *text) {
    Buffer out = {0};
    for (; *text; text++) {
        if (*text == '{' || *text == '}')
            put_char(&out, *text);
        put_char(&out, *text);
        if (text[0] == ']' && text[1] == '(')
            put_char(&out, ' ');
    }
    return JSON_OBJECT_OF("text", json_text(buffer_text(&out)));
}

static const char *uri_of(const char *path) {
    static const char PLAIN[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~/";
    Buffer out = {0};
    for (; *path; path++) {
        if (strchr(PLAIN, *path))
            put_char(&out, *path);
        else
            putf(&out, "%%%02X", (unsigned char)*path);
    }
    return buffer_text(&out);
}

static json_t *location_of(const Project *project, const char *prefix, uint32_t index) {
    const ProjectSite *site = &project->sites.items[index];
    const ProjectFile *file = site_file(project, site);
    Position start = site_position(project, site);
    Position end = source_position(file->source, site->place.shown.end);
    json_t *artifact =
        JSON_OBJECT_OF("uri", json_text(uri_of(text_format("%s%s", prefix, file->path))),
                       "uriBaseId", json_text("%SRCROOT%"));
    json_t *region =
        JSON_OBJECT_OF("startLine", json_count(start.line), "startColumn", json_count(start.column),
                       "endLine", json_count(end.line), "endColumn", json_count(end.column));
    return JSON_OBJECT_OF("physicalLocation",
                          JSON_OBJECT_OF("artifactLocation", artifact, "region", region));
}

static json_t *related_to(const Project *project, const char *prefix, Note note) {
    json_t *list = json_array();
    SiteSet sites = note.finding->sites;
    for (size_t i = 0; i < sites.count && i < MOST_RELATED; i++) {
        if (sites.items[i] == note.site)
            continue;
        json_t *location = location_of(project, prefix, sites.items[i]);
        json_object_set_new(location, "id", json_count(i));
        json_array_append_new(list, location);
    }
    return list;
}

/* It stays the same when lines move. */
static json_t *fingerprint_of(const Project *project, const ProjectSite *site) {
    const char *name = text_format("%s\n%s", site_file(project, site)->path, site->key);
    return JSON_OBJECT_OF("annotation/v1",
                          json_text(text_format("%016" PRIx64, text_hash(name, strlen(name), 0))));
}

static const char *level_of(const ProjectSite *site, Note note) {
    if (note.fails)
        return "error";
    if (note.finding || site->status == SITE_VIOLATED || site_lost_something(site))
        return "warning";
    return "note";
}

static json_t *result_of(const Project *project, const char *prefix, Note note) {
    const ProjectSite *site = &project->sites.items[note.site];
    json_t *result = JSON_OBJECT_OF(
        "ruleId", json_text(note.rule), "level", json_text(level_of(site, note)), "message",
        message_of(note.message), "locations", list_of(location_of(project, prefix, note.site)),
        "partialFingerprints", fingerprint_of(project, site));
    if (note.finding && note.finding->sites.count > 1)
        json_object_set_new(result, "relatedLocations", related_to(project, prefix, note));
    return result;
}

static json_t *tool(void) {
    json_t *rules = json_array();
    for (size_t i = 0; i < COUNT_OF(RULES); i++)
        json_array_append_new(rules, JSON_OBJECT_OF("id", json_text(RULES[i][0]),
                                                    "shortDescription", message_of(RULES[i][1])));
    return JSON_OBJECT_OF("driver", JSON_OBJECT_OF("name", json_text("gradcheck"), "rules", rules));
}

static void notify(json_t *list, const char *level, const char *what, const char *detail) {
    json_array_append_new(list, JSON_OBJECT_OF("level", json_text(level), "message",
                                               message_of(text_format("%s: %s", what, detail))));
}

/* What belongs to no line. GitHub refuses a result that has no location. */
static json_t *invocation_of(const ProjectAudit *audit) {
    json_t *list = json_array();
    bool unknown = audit->verdict == AUDIT_UNKNOWN;
    if (unknown)
        notify(list, "error", "unknown", project_headline(audit));
    for (size_t i = 0; i < audit->unexplained.count; i++)
        notify(list, "warning", "unexplained", listed_test_phrase(audit->unexplained.items[i]));
    for (size_t i = 0; i < audit->flaky.count; i++)
        notify(list, "note", "flaky", listed_test_phrase(audit->flaky.items[i]));
    return JSON_OBJECT_OF("executionSuccessful", json_boolean(!unknown && !audit->stopped),
                          "toolExecutionNotifications", list);
}

Buffer sarif_project_audit(const ProjectAudit *audit, const ReportSettings *settings) {
    const char *prefix = repository_prefix(audit->project->root);
    Notes notes = notes_of(audit, settings);
    json_t *results = json_array();
    for (size_t i = 0; i < notes.count; i++)
        json_array_append_new(results, result_of(audit->project, prefix, notes.items[i]));
    json_t *run = JSON_OBJECT_OF("tool", tool(), "invocations", list_of(invocation_of(audit)),
                                 "columnKind", json_text("unicodeCodePoints"), "results", results);
    Buffer out = {0};
    put_json(&out, JSON_OBJECT_OF("$schema", json_text(SCHEMA), "version", json_text("2.1.0"),
                                  "runs", list_of(run)));
    put_char(&out, '\n');
    return out;
}
