#include "audit/project/suite/records.h"

#include "audit/project/suite/lines.h"
#include "base/arith.h"
#include "base/limits.h"
#include "system/folder.h"
#include "system/path.h"

enum { MOST_TYPES = 8, MOST_EXAMPLES = 2, MOST_TESTS = 200, MOST_SUSPECT_TESTS = 2000 };

typedef struct {
    const Places *places;
    const Copy *copy;
    SiteTests *tests;
    json_t *names; /* each test's name is kept once */
    const char *problem;
} Merger;

/* SITE_UNREACHED if it is none that a record may have. */
static SiteStatus status_in(const json_t *object) {
    const char *name = text_under(object, "status");
    int index =
        name ? text_word_index("unwatched exact converted violated", name, strlen(name)) : -1;
    return index < 0 ? SITE_UNREACHED : (SiteStatus)(SITE_UNWATCHED + index);
}

static const char *brief(const Merger *merger, const char *text) {
    if (!text)
        return NULL;
    Buffer out = {.limit = MAX_QUOTED_BYTES};
    put(&out, without_copy(merger->copy, text));
    return utf8_repaired(buffer_text(&out));
}

static const char *test_named(const Merger *merger, const char *name) {
    if (!name)
        return NULL;
    if (!json_object_get(merger->names, name))
        json_object_set_new(merger->names, name, json_string(without_copy(merger->copy, name)));
    return text_under(merger->names, name);
}

/* Keeps the list sorted, with nothing twice. */
static void insert(Texts *texts, const char *text) {
    size_t low = 0;
    for (size_t high = texts->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        int order = strcmp(texts->items[middle], text);
        if (order == 0)
            return;
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    VEC_PUSH(texts, text);
    memmove((void *)&texts->items[low + 1], (const void *)&texts->items[low],
            (texts->count - 1 - low) * sizeof text);
    texts->items[low] = text;
}

/* Returns whether the list is still whole. */
static bool merge_tests(const Merger *merger, Texts *tests, const json_t *more, size_t most) {
    for (size_t i = 0; i < json_array_size(more); i++) {
        const char *name = test_named(merger, json_string_value(json_array_get(more, i)));
        if (!name)
            return false;
        insert(tests, name);
        if (tests->count > most)
            return false;
    }
    return json_is_array(more);
}

static void merge_types(const Merger *merger, Texts *seen, const json_t *more) {
    for (size_t i = 0; i < json_array_size(more) && seen->count < MOST_TYPES; i++) {
        const char *type = brief(merger, json_string_value(json_array_get(more, i)));
        bool known = !type;
        for (size_t j = 0; !known && j < seen->count; j++)
            known = text_equal(seen->items[j], type);
        if (!known)
            VEC_PUSH(seen, type);
    }
}

static int gravity(const Example *example) {
    return 2 * (int)example->status + example->lost;
}

/* The gravest examples are kept, and come first. */
static void merge_example(const Merger *merger, ProjectSite *site, const json_t *json) {
    Example example = {status_in(json),
                       brief(merger, text_under(json, "type")),
                       brief(merger, text_under(json, "value")),
                       brief(merger, text_under(json, "became")),
                       test_named(merger, text_under(json, "test")),
                       json_is_true(json_object_get(json, "lost"))};
    if (example.status <= SITE_EXACT || !example.type || !example.value)
        return;
    for (size_t i = 0; i < site->examples.count; i++) {
        Example *kept = &site->examples.items[i];
        if (text_equal(kept->type, example.type) && text_equal(kept->value, example.value))
            return;
        if (gravity(kept) < gravity(&example)) {
            Example displaced = *kept;
            *kept = example;
            example = displaced;
        }
    }
    if (site->examples.count < MOST_EXAMPLES)
        VEC_PUSH(&site->examples, example);
}

static void distrust(ProjectSite *site, SiteTests *tests) {
    if (site->status <= SITE_EXACT)
        site->status = SITE_UNWATCHED;
    tests->tests_whole = tests->suspect_tests_whole = false;
}

static void take_record(void *data, const json_t *line) {
    Merger *merger = data;
    ProjectSite *site = site_named(merger->places, line);
    SiteStatus status = status_in(line);
    if (status == SITE_UNREACHED)
        merger->problem = "a record has no valid `status`";
    if (!site)
        return;
    bool unwatched = status == SITE_UNWATCHED || site->status == SITE_UNWATCHED;
    site->status = MAX(site->status, status);
    json_int_t count = json_integer_value(json_object_get(line, "count"));
    site->count = saturating_add(site->count, (uint64_t)MAX(count, 0));
    merge_types(merger, &site->seen, json_object_get(line, "seen"));
    const json_t *examples = json_object_get(line, "examples");
    for (size_t i = 0; i < json_array_size(examples); i++)
        merge_example(merger, site, json_array_get(examples, i));
    SiteTests *tests = &merger->tests[site - merger->places->project->sites.items];
    if (unwatched)
        distrust(site, tests);
    if (tests->tests_whole)
        tests->tests_whole =
            merge_tests(merger, &tests->tests, json_object_get(line, "tests"), MOST_TESTS);
    if (tests->suspect_tests_whole && status != SITE_EXACT)
        tests->suspect_tests_whole =
            merge_tests(merger, &tests->suspect_tests, json_object_get(line, "suspect_tests"),
                        MOST_SUSPECT_TESTS);
}

static void take_unwatched(void *data, const json_t *line) {
    Merger *merger = data;
    ProjectSite *site = site_named(merger->places, line);
    if (site)
        distrust(site, &merger->tests[site - merger->places->project->sites.items]);
}

const char *records_merge(const Places *places, const Copy *copy, const char *folder,
                          SiteTests *tests) {
    Merger merger = {.places = places, .copy = copy, .tests = tests, .names = json_object()};
    for (size_t i = 0; i < places->project->sites.count; i++) {
        ProjectSite *site = &places->project->sites.items[i];
        site->status = SITE_UNREACHED;
        site->count = site->seen.count = site->examples.count = 0;
        tests[i] = (SiteTests){.tests_whole = true, .suspect_tests_whole = true};
    }
    if (!path_is_folder(folder))
        return "their folder is gone";
    FolderNames names = folder_names(folder);
    for (size_t i = 0; i < names.count; i++) {
        const char *problem = lines_read(path_join(folder, names.items[i]), take_record, &merger);
        if (problem)
            merger.problem = problem;
    }
    const char *problem = lines_read(copy_lines(copy), take_unwatched, &merger);
    return problem ? problem : merger.problem;
}

void records_distrust(Project *project, SiteTests *tests) {
    for (size_t i = 0; i < project->sites.count; i++)
        distrust(&project->sites.items[i], &tests[i]);
}
