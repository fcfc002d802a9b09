#include "audit/project/suite/places.h"

#include "audit/common/stored.h"
#include "audit/project/suite/lines.h"
#include "base/decode.h"
#include "checker/report/json.h"

Places places_of(Project *project) {
    Places places = {project, json_object(), NEW_ARRAY(uint32_t, project->files.count + 1)};
    for (size_t i = 0; i < project->sites.count; i++)
        places.first_site[project->sites.items[i].file + 1]++;
    for (size_t i = 0; i < project->files.count; i++) {
        places.first_site[i + 1] += places.first_site[i];
        json_object_set_new_nocheck(places.files, project->files.items[i].path, json_count(i));
    }
    return places;
}

ProjectFile *file_named(const Places *places, const json_t *line) {
    const char *path = text_under(line, "file");
    const json_t *index = path ? json_object_get(places->files, path) : NULL;
    return index ? &places->project->files.items[json_integer_value(index)] : NULL;
}

ProjectSite *site_named(const Places *places, const json_t *line) {
    const ProjectFile *file = file_named(places, line);
    const json_t *start = json_object_get(line, "start");
    if (!file || !json_is_integer(start))
        return NULL;
    const uint32_t *bounds = &places->first_site[file - places->project->files.items];
    for (uint32_t i = bounds[0]; i < bounds[1]; i++)
        if (places->project->sites.items[i].listed_start == json_integer_value(start))
            return &places->project->sites.items[i];
    return NULL;
}

/* Of the character that holds that byte of the text. */
static json_int_t stored_offset(const Source *source, uint32_t *at) {
    while (*at > 0 && (source->text[*at] & 0xC0) == 0x80)
        --*at;
    if (source->stored)
        return source->stored->offsets[*at];
    return (json_int_t)encode_like(source, text_copy(source->text, *at)).length;
}

bool text_offset(const Source *source, const json_t *number, uint32_t *offset) {
    json_int_t wanted = json_integer_value(number);
    if (!json_is_integer(number))
        return false;
    uint32_t low = 0;
    for (uint32_t high = source->length; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        uint32_t character = middle;
        if (stored_offset(source, &character) < wanted)
            low = middle + 1;
        else
            high = middle;
    }
    *offset = low;
    return wanted == 0 || stored_offset(source, offset) == wanted;
}

Subject subject_of_file(const Places *places, uint32_t file) {
    const ProjectFile *from = &places->project->files.items[file];
    Subject subject = {.source = from->source};
    for (uint32_t i = places->first_site[file]; i < places->first_site[file + 1]; i++)
        VEC_PUSH(&subject.sites, places->project->sites.items[i].place);
    for (size_t i = 0; i < from->edits.count; i++)
        VEC_PUSH(&subject.edits, from->edits.items[i]);
    return subject;
}
