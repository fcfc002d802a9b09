#include "audit/project/load/load.h"

#include "audit/common/lister.h"
#include "audit/common/stored.h"
#include "audit/project/load/comments.h"
#include "audit/project/load/files.h"
#include "audit/project/suite/helper.h"
#include "base/fail.h"
#include "system/path.h"

typedef struct {
    Listing listing;
    json_t *starts; /* by key, in the helper's own count of bytes */
} Listed;

/* One call of `list`. Both arrays have an item for each of the project's files. */
typedef struct {
    const Source **sources; /* NULL for a file that was not asked for */
    const Listed **listings;
    json_t *indices;   /* by path */
    bool skips_errors; /* a file that does not parse then has no listing */
} Listings;

void read_files(Project *project, Texts paths) {
    for (size_t i = 0; i < paths.count; i++) {
        const char *name = path_from_here(paths.items[i]);
        VEC_PUSH(&project->files, (ProjectFile){.path = path_within(project->root, paths.items[i]),
                                                .name = name,
                                                .source = stored_read(name)});
    }
}

/* The nearest place that the file has, since a parser may point past its end. */
static Span span_at(const Source *source, json_int_t number, json_int_t column) {
    Span line = source_line(source, 0);
    for (; number > 1 && source_next_line(source, line) < source->length; number--)
        line = source_line(source, source_next_line(source, line));
    uint32_t at = line.start;
    for (uint32_t width = 0; column > 1 && at < line.end; column--, at += width)
        utf8_char(source->text + at, &width);
    return (Span){at, at};
}

static _Noreturn void fail_to_parse(const Source *source, const json_t *error) {
    const char *message = json_string_value(json_object_get(error, "message"));
    Span span = span_at(source, json_integer_value(json_object_get(error, "line")),
                        json_integer_value(json_object_get(error, "column")));
    fail_at(source, span, "this file does not parse: %s; mend it, or leave it out with --exclude",
            message ? message : "the adapter did not say why");
}

static json_t *starts_in(const json_t *line) {
    json_t *starts = json_object();
    const json_t *annotations = json_object_get(line, "annotations");
    for (size_t i = 0; i < json_array_size(annotations); i++) {
        const json_t *entry = json_array_get(annotations, i);
        const char *key = json_string_value(json_object_get(entry, "key"));
        if (!key || json_object_get(starts, key))
            fail_in(json_string_value(json_object_get(line, "file")),
                    "the adapter's helper must give each annotation a `key` of its own");
        json_object_set(starts, key, json_object_get(entry, "start"));
    }
    return starts;
}

static void take_listing(void *data, const json_t *line) {
    Listings *all = data;
    const char *path = json_string_value(json_object_get(line, "file"));
    const json_t *index = path ? json_object_get(all->indices, path) : NULL;
    if (!index)
        fail("the adapter's helper listed a file that it was not asked for: %s",
             path ? path : "it has no name");
    size_t file = (size_t)json_integer_value(index);
    const json_t *error = json_object_get(line, "error");
    if (json_is_object(error) && all->skips_errors)
        return;
    if (json_is_object(error))
        fail_to_parse(all->sources[file], error);
    Listed listed = {listing_from_json(all->sources[file], line), starts_in(line)};
    all->listings[file] = heap_copy(&listed, sizeof listed);
}

static Listings listings_for(const Project *project) {
    size_t count = project->files.count + 1;
    return (Listings){NEW_ARRAY(const Source *, count), NEW_ARRAY(const Listed *, count),
                      json_object(), false};
}

static void ask_for(Listings *all, const Project *project, size_t file, const Source *source) {
    all->sources[file] = source;
    json_object_set_new_nocheck(all->indices, project->files.items[file].path,
                                json_integer((json_int_t)file));
}

static const Listed **list_present(Scratch *scratch, const Project *project) {
    Listings all = listings_for(project);
    for (size_t i = 0; i < project->files.count; i++)
        ask_for(&all, project, i, project->files.items[i].source);
    helper_call(scratch, (HelperCall){.verb = "list", .take = take_listing, .data = &all});
    for (size_t i = 0; i < project->files.count; i++)
        if (!all.listings[i])
            fail_in(project->files.items[i].name, "the adapter's helper did not list this file");
    return all.listings;
}

/* A file that is new, or that did not parse then, has none. */
static const Listed **list_past(Scratch *scratch, const Project *project, const Revision *revision,
                                const Listed **present) {
    Listings all = listings_for(project);
    all.skips_errors = true;
    HelperCall call = {.verb = "list", .take = take_listing, .data = &all};
    for (size_t i = 0; i < project->files.count; i++) {
        const ProjectFile *file = &project->files.items[i];
        Buffer before = {0};
        FileChange change = revision_change(revision, file->path, &before);
        if (change == FILE_SAME)
            all.listings[i] = present[i];
        if (change != FILE_EDITED)
            continue;
        const char *name = text_format("%s:%s", project->revision, file->path);
        ask_for(&all, project, i, stored_from_bytes(name, before));
        VEC_PUSH(&call.files, file->path);
        VEC_PUSH(&call.replaced, (FileContents){file->path, before});
    }
    if (call.files.count > 0)
        helper_call(scratch, call);
    return all.listings;
}

/* `groups` has the first site of each group so far. */
static uint32_t group_of(json_t *groups, const char *name, uint32_t site) {
    if (!name)
        return site;
    if (!json_object_get(groups, name))
        json_object_set_new(groups, name, json_integer(site));
    return (uint32_t)json_integer_value(json_object_get(groups, name));
}

/* Comments are placed among the `whole` of a file's annotations, so that none moves on to another
 * when its own is not audited. */
static void add_sites(Project *project, uint32_t file, Listing listing, const Listed *whole,
                      json_t *groups) {
    Set accepted = accepted_by_comments(&whole->listing);
    for (size_t i = 0; i < listing.edits.count; i++)
        VEC_PUSH(&project->files.items[file].edits, listing.edits.items[i]);
    for (size_t i = 0; i < listing.sites.count; i++) {
        ListedSite listed = listing.sites.items[i];
        json_int_t start = json_integer_value(json_object_get(whole->starts, listed.key));
        ProjectSite site = {
            .file = file,
            .place = listed.place,
            .key = listed.key,
            .listed_start = (uint32_t)start,
            .group = group_of(groups, listed.group, (uint32_t)project->sites.count),
            .suspect = listed.suspect,
            .accepted = set_has(&accepted, listed.place.shown.start, listed.place.shown.end)};
        VEC_PUSH(&project->sites, site);
    }
}

/* A group is loosened whole or not at all. */
static void accept_whole_groups(Project *project) {
    ProjectSite *sites = project->sites.items;
    for (size_t i = 0; i < project->sites.count; i++)
        sites[sites[i].group].accepted |= sites[i].accepted;
    for (size_t i = 0; i < project->sites.count; i++)
        sites[i].accepted = sites[sites[i].group].accepted;
}

void list_sites(Scratch *scratch, Project *project, const Revision *revision) {
    const Listed **present = list_present(scratch, project);
    const Listed **past = revision ? list_past(scratch, project, revision, present) : NULL;
    json_t *groups = json_object();
    for (uint32_t i = 0; i < project->files.count; i++) {
        const Listing *now = &present[i]->listing;
        const Listing *then = past && past[i] ? &past[i]->listing : NULL;
        if (!past)
            add_sites(project, i, listing_loosenable(now), present[i], groups);
        else if (then != now)
            add_sites(project, i, listing_since(now, then), present[i], groups);
    }
    accept_whole_groups(project);
}
