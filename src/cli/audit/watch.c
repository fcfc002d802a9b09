#include "cli/audit/watch.h"

#include "audit/program/report_text.h"
#include "audit/project/load/load.h"
#include "audit/project/report/phrases.h"
#include "audit/project/suite/suite.h"
#include "base/fail.h"
#include "base/stop.h"
#include "system/copy.h"
#include "system/file.h"
#include "system/path.h"

typedef struct {
    const Audit *audit;
    const ProjectLanguage *language;
    Project *project;
} Watching;

/* A run that went another way does not show what the program reaches. It is made without the
 * adapter's tool, which may itself change what is printed. */
static void check_faithful(const Watching *watching, const SuiteRun *run) {
    const Behaviour *program = &watching->audit->trials.program;
    if (run->ending != RUN_FINISHED)
        fail("%s", run->detail);
    const char *failure = NULL;
    for (size_t i = 0; i < run->tests.count; i++)
        if (run->tests.items[i].outcome == TEST_FAILED)
            failure = run->tests.items[i].message ? run->tests.items[i].message : "a test fails";
    if (failure && program->fate == FATE_NORMAL)
        fail("the watched run failed: %s", failure);
    if (!failure && program->fate != FATE_NORMAL)
        fail("the watched run ended in another way");
    bool output_counts = !watching->language->is_tool || failure;
    if (output_counts && run->output && !text_equal(run->output, program->masked))
        fail("the watched run printed something else");
}

static void run_watched(Scratch *scratch, void *data) {
    const Watching *watching = data;
    list_sites(scratch, watching->project, NULL);
    if (watching->project->sites.count == 0)
        fail("the adapter's helper lists no annotation");
    Suite *suite = suite_open(scratch, watching->project);
    check_faithful(watching, suite->run(suite, &(RunRequest){.watched = true}, 1));
}

static void watch_in(Watching *watching, const char *root) {
    const Stage *stage = watching->audit->trials.stage;
    const Source *source = watching->audit->trials.subject->source;
    const char *path = stage->path;
    if (text_equal(path_folder(path), "."))
        path = path_name(path);
    watching->project->root = root;
    VEC_PUSH(&watching->project->files,
             (ProjectFile){.path = path, .name = source->name, .source = source});
    ScratchSettings settings = {
        .language = watching->language,
        .root = root,
        .run = language_command(&stage->language, stage->language.run, stage->path),
        .milliseconds = stage->language.milliseconds};
    VEC_PUSH(&settings.files, path);
    scratch_with(settings, run_watched, watching);
}

/* The root is named as the folder of the program's other runs is. */
static void watch_alone(Workspace *workspace, void *data) {
    Watching *watching = data;
    const Trials *trials = &watching->audit->trials;
    const char *root = path_join(path_resolved(workspace_folder(workspace)), "program");
    Buffer contents = subject_variant(trials->subject, (SiteSet){0});
    folder_create(root);
    file_put(path_join(root, trials->stage->path), &contents, trials->stage->file);
    watch_in(watching, root);
}

static void watch(void *data) {
    Watching *watching = data;
    const char *root = watching->audit->trials.stage->root;
    stop_check();
    if (root)
        watch_in(watching, root);
    else
        workspace_with(watch_alone, watching);
}

Watched watch_program(Audit *audit, const ProjectLanguage *language) {
    Watching watching = {audit, language, NEW(Project)};
    const Failure *failure = attempt(watch, &watching);
    if (failure && failure->kind == FAILURE_INTERRUPTED) {
        audit->stopped = true;
        return (Watched){.fault = "the audit stopped first"};
    }
    if (failure && failure->kind != FAILURE_INPUT)
        fail_with(*failure);
    if (failure)
        return (Watched){.fault = failure->message};
    const Project *project = watching.project;
    if (site_counts(project).with_status[SITE_UNREACHED] == project->sites.count) {
        audit->verdict = AUDIT_UNKNOWN;
        audit->reason = "the run reached no annotation";
    }
    return (Watched){.project = project};
}

void say_watched(Page *page, Watched watched) {
    if (watched.project)
        say_row(page, "watched", counts_phrase(site_counts(watched.project)));
    if (watched.fault)
        say_rowf(page, "not watched", "%s; the run may have reached no annotation",
                 short_line(watched.fault));
}

void json_add_watched(json_t *report, Watched watched) {
    if (watched.fault)
        json_object_set_new(report, "not_watched", json_text(watched.fault));
    if (!watched.project)
        return;
    json_object_set_new(report, "reached", json_count(site_counts(watched.project).reached));
    json_object_set_new(report, "sites", json_project_sites(watched.project));
}
