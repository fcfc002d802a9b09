#include "audit/project/suite/suggest.h"

#include "audit/project/suite/copies.h"
#include "audit/project/suite/helper.h"
#include "audit/project/suite/lines.h"
#include "audit/project/suite/places.h"
#include "base/fail.h"
#include "checker/report/json.h"

#define X(constant, name) name,
static const char *const STATUS_NAMES[] = {SITE_STATUSES(X)};
#undef X

static Replacement edit_in(const ProjectFile *file, const json_t *entry) {
    Replacement edit = {.text = text_under(entry, "text")};
    if (!edit.text ||
        !text_offset(file->source, json_object_get(entry, "start"), &edit.span.start) ||
        !text_offset(file->source, json_object_get(entry, "end"), &edit.span.end) ||
        edit.span.end < edit.span.start)
        fail_in(file->name, "the helper's `suggest` gave an edit that does not fit the file");
    return edit;
}

static void take_suggestion(void *data, const json_t *line) {
    ProjectFile *file = file_named(data, line);
    ProjectSite *site = site_named(data, line);
    const json_t *edits = json_object_get(line, "edits");
    if (site)
        site->suggested = text_under(line, "suggested");
    for (size_t i = 0; file && i < json_array_size(edits); i++)
        VEC_PUSH(&file->suggestion_edits, edit_in(file, json_array_get(edits, i)));
}

void suggest_types(Scratch *scratch, Project *project, SiteSet sites) {
    if (sites.count == 0)
        return;
    json_t *list = json_array();
    for (size_t i = 0; i < sites.count; i++) {
        const ProjectSite *site = &project->sites.items[sites.items[i]];
        json_array_append_new(list, JSON_OBJECT_OF("file",
                                                   json_text(project->files.items[site->file].path),
                                                   "start", json_count(site->listed_start),
                                                   "status", json_text(STATUS_NAMES[site->status]),
                                                   "seen", json_texts(site->seen)));
    }
    Places places = places_of(project);
    helper_call(scratch, (HelperCall){.verb = "suggest",
                                      .keys = JSON_OBJECT_OF("sites", list),
                                      .take = take_suggestion,
                                      .data = &places});
}
