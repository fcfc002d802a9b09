/* Runs are made in waves, one for each copy: first the builds that they need, then any rewriting to
 * watch, then the tests. Only the commands run in parallel, so all that is known stays here. */
#include "audit/project/suite/suite.h"

#include "audit/common/stage.h"
#include "audit/project/suite/outcome.h"
#include "audit/project/suite/records.h"
#include "base/arith.h"
#include "checker/report/json.h"
#include "system/file.h"
#include "system/folder.h"

enum {
    FIRST_RUN_MILLISECONDS = 300000,
    /* Later runs get this many times the first's time, and some more. Watching and tools are slow.
     */
    SLOWDOWN = 20,
    SLACK_MILLISECONDS = 20000,
    KEPT_BUILDS = 16,
};

typedef struct {
    SiteSet loosened;
    Overlay overlay;
    SuiteRun refusal; /* RUN_FINISHED unless the build failed */
} Build;

typedef struct {
    Suite suite;
    Scratch *scratch;
    Places places;
    Judge judge;
    Vec(Build *) builds; /* the one that was used last comes last */
    uint64_t first_milliseconds;
} RealSuite;

/* A run that is still RUN_FINISHED has met no obstacle yet. */
typedef struct {
    const RunRequest *requests;
    SuiteRun *runs;
    Build **builds;
    size_t count;
} Wave;

static const Copy *copy_with_variant(RealSuite *real, size_t worker, SiteSet loosened) {
    const Project *project = real->suite.project;
    const Copy *copy = copy_restored(real->scratch, worker);
    for (size_t next = 0; next < loosened.count;) {
        uint32_t file = project->sites.items[loosened.items[next]].file;
        const uint32_t *bounds = &real->places.first_site[file];
        SiteSet within = {0};
        for (; next < loosened.count && loosened.items[next] < bounds[1]; next++)
            VEC_PUSH(&within, loosened.items[next] - bounds[0]);
        Subject subject = subject_of_file(&real->places, file);
        copy_put(real->scratch, copy, project->files.items[file].path,
                 subject_variant(&subject, within));
    }
    return copy;
}

static SuiteRun refusal(const Copy *copy, const char *verb, Transcript said) {
    return (SuiteRun){.ending = said.ending == ENDING_TIMED_OUT ? RUN_LIMIT : RUN_REJECTED,
                      .detail = verb_complaint(copy, verb, said)};
}

/* Takes the variant's build out of the list; NULL if it has none. */
static Build *take_build(RealSuite *real, SiteSet loosened) {
    Build *found = NULL;
    size_t kept = 0;
    for (size_t i = 0; i < real->builds.count; i++) {
        if (site_set_equal(real->builds.items[i]->loosened, loosened))
            found = real->builds.items[i];
        else
            real->builds.items[kept++] = real->builds.items[i];
    }
    real->builds.count = kept;
    return found;
}

static void forget_old_builds(RealSuite *real) {
    while (real->builds.count > KEPT_BUILDS) {
        const Build *oldest = take_build(real, real->builds.items[0]->loosened);
        if (oldest->overlay.folder)
            folder_remove(oldest->overlay.folder);
    }
}

static void make_builds(RealSuite *real, Wave wave) {
    Errand *errands = NEW_ARRAY(Errand, wave.count);
    for (size_t i = 0; i < wave.count; i++) {
        SiteSet loosened = wave.requests[i].loosened;
        if (!wave.requests[i].tool)
            continue;
        wave.builds[i] = take_build(real, loosened);
        if (!wave.builds[i]) {
            wave.builds[i] = NEW(Build);
            wave.builds[i]->loosened = site_set_slice(loosened, 0, loosened.count);
            const Copy *copy = copy_with_variant(real, i, loosened);
            errands[i].command = copy_command(real->scratch, copy, "build", NULL);
        }
        VEC_PUSH(&real->builds, wave.builds[i]);
    }
    errands_run(errands, wave.count);
    for (size_t i = 0; i < wave.count; i++) {
        const Copy *copy = &real->scratch->copies[i];
        if (!errands[i].command.text)
            continue;
        ENSURE(wave.builds[i]);
        const char *folder =
            text_format("%s/built/%zu", real->scratch->folder, real->suite.builds++);
        if (transcript_succeeded(&errands[i].said))
            wave.builds[i]->overlay = overlay_save(copy->snapshot, folder);
        else
            wave.builds[i]->refusal = refusal(copy, "build", errands[i].said);
    }
}

static void prepare_copies(RealSuite *real, Wave wave) {
    Errand *errands = NEW_ARRAY(Errand, wave.count);
    for (size_t i = 0; i < wave.count; i++) {
        if (wave.builds[i]) {
            wave.runs[i] = wave.builds[i]->refusal;
            overlay_apply(wave.builds[i]->overlay, copy_restored(real->scratch, i)->folder);
            continue;
        }
        const Copy *copy = copy_with_variant(real, i, wave.requests[i].loosened);
        if (wave.requests[i].watched)
            errands[i].command = copy_command(real->scratch, copy, "watch", NULL);
    }
    errands_run(errands, wave.count);
    for (size_t i = 0; i < wave.count; i++)
        if (errands[i].command.text && !transcript_succeeded(&errands[i].said))
            wave.runs[i] = refusal(&real->scratch->copies[i], "watch", errands[i].said);
}

static const char *records_folder(const Copy *copy) {
    return path_join(copy->run, "records");
}

static const char *with_junit_path(const char *command, const Copy *copy) {
    static const char PLACEHOLDER[] = "{junit}";
    if (!command)
        return NULL;
    Buffer out = {0};
    for (const char *at; (at = strstr(command, PLACEHOLDER)); command = at + strlen(PLACEHOLDER)) {
        put_bytes(&out, command, (size_t)(at - command));
        put(&out, text_shell_word(junit_path(copy)));
    }
    put(&out, command);
    return buffer_text(&out);
}

static uint64_t time_allowed(const RealSuite *real) {
    if (real->scratch->settings.milliseconds)
        return real->scratch->settings.milliseconds;
    if (!real->first_milliseconds)
        return FIRST_RUN_MILLISECONDS;
    return (SLOWDOWN * real->first_milliseconds + SLACK_MILLISECONDS) / 1000 * 1000;
}

static ShellCommand test_command(const RealSuite *real, const Copy *copy, RunRequest request) {
    const char *records = request.watched ? records_folder(copy) : NULL;
    bool chosen = request.tests.count > 0 && real->judge.writes_xml;
    if (records)
        folder_create(records);
    json_t *keys = JSON_OBJECT_OF(
        "run", json_text(with_junit_path(real->scratch->settings.run, copy)), "junit",
        json_text(junit_path(copy)), "tests", chosen ? json_texts(request.tests) : json_null(),
        "tool", json_boolean(request.tool), "records", json_text(records));
    ShellCommand command = copy_command(real->scratch, copy, "test", keys);
    command.milliseconds = time_allowed(real);
    return command;
}

static void run_tests(RealSuite *real, Wave wave) {
    Errand *errands = NEW_ARRAY(Errand, wave.count);
    const Copy *copies = real->scratch->copies;
    for (size_t i = 0; i < wave.count; i++)
        if (wave.runs[i].ending == RUN_FINISHED)
            errands[i].command = test_command(real, &copies[i], wave.requests[i]);
    errands_run(errands, wave.count);
    for (size_t i = 0; i < wave.count; i++) {
        if (!errands[i].command.text)
            continue;
        real->suite.runs++;
        wave.runs[i] = outcome_of(&real->judge, &copies[i], &errands[i], wave.requests[i].tool);
        if (!real->first_milliseconds && wave.runs[i].ending == RUN_FINISHED &&
            wave.requests[i].tests.count == 0)
            real->first_milliseconds = MAX(errands[i].milliseconds, 1);
    }
}

static void read_records(RealSuite *real, const Copy *copy, SuiteRun *run) {
    SiteTests *tests = real->suite.site_tests;
    const char *problem = records_merge(&real->places, copy, records_folder(copy), tests);
    if (problem && run->ending == RUN_FINISHED)
        *run =
            (SuiteRun){.ending = RUN_BROKEN,
                       .detail = text_format("the watched run's records are damaged: %s", problem)};
    if (run->ending != RUN_FINISHED)
        records_distrust(real->suite.project, tests);
}

static const SuiteRun *run_all(Suite *suite, const RunRequest *requests, size_t count) {
    RealSuite *real = (RealSuite *)suite;
    SuiteRun *runs = NEW_ARRAY(SuiteRun, count + 1);
    for (size_t done = 0; done < count; done += suite->jobs) {
        Wave wave = {requests + done, runs + done, NEW_ARRAY(Build *, suite->jobs),
                     MIN(count - done, suite->jobs)};
        make_builds(real, wave);
        prepare_copies(real, wave);
        forget_old_builds(real);
        run_tests(real, wave);
        for (size_t i = 0; i < wave.count; i++)
            if (wave.requests[i].watched)
                read_records(real, &real->scratch->copies[i], &wave.runs[i]);
    }
    return runs;
}

Suite *suite_open(Scratch *scratch, Project *project) {
    RealSuite *real = NEW(RealSuite);
    real->suite = (Suite){.project = project,
                          .has_tool = scratch->settings.language->is_tool,
                          .jobs = scratch->settings.jobs,
                          .run = run_all,
                          .site_tests = NEW_ARRAY(SiteTests, project->sites.count + 1)};
    real->scratch = scratch;
    real->places = places_of(project);
    real->judge = (Judge){.scratch = scratch, .places = &real->places};
    return &real->suite;
}
