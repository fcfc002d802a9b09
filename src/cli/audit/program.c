#include "cli/audit/program.h"

#include "audit/common/lister.h"
#include "audit/common/stored.h"
#include "audit/program/pair.h"
#include "audit/program/report_text.h"
#include "cli/audit/shared.h"
#include "cli/audit/watch.h"
#include "cli/progress.h"
#include "system/copy.h"
#include "system/file.h"
#include "system/interrupt.h"

static Language language_from(const Options *options, const Adapter *adapter) {
    Language language = language_of(adapter);
    if (options->run)
        language.run = options->run;
    if (!language.run)
        fail("the adapter `%s` has no command for a single program; give one with --run",
             options->impl);
    return language;
}

static Subject subject_from(const Options *options, const Stage *stage, const Source *precise) {
    const Source *loose =
        options->operands.count > 1 ? stored_read(options->operands.items[1].text) : NULL;
    if (!stage->language.lister && !loose)
        fail("the adapter `%s` cannot list annotations; give a second file, with looser ones",
             options->impl);
    if (loose)
        return subject_from_pair(stage, precise, loose);
    return list_annotations(stage, precise);
}

/* Runs are slow, so each is worth a line. */
static void show_progress(void *data, const Trials *trials) {
    Progress *progress = data;
    if (progress->enabled)
        progress_show(progress,
                      text_format("%s so far; %s", text_count(trials->asked.count, "variant"),
                                  trials->activity));
}

static void save_variant(const Audit *audit, const char *folder, const char *side, SiteSet choice) {
    const char *inner = path_join(folder, side);
    Buffer contents = subject_variant(audit->trials.subject, choice);
    folder_create(inner);
    file_replace(path_join(inner, path_name(audit->trials.stage->path)), &contents);
}

typedef struct {
    const Audit *audit;
    const char *out;
    const char **folders; /* one for each finding */
} FindingFolders;

static void save_findings(void *data) {
    const FindingFolders *saving = data;
    const Audit *audit = saving->audit;
    size_t number = 0;
    for (size_t i = 0; i < audit->findings.count; i++) {
        const char *folder = next_finding_folder(saving->out, &number);
        save_variant(audit, folder, "with", (SiteSet){0});
        save_variant(audit, folder, "without", audit->findings.items[i].trial->choice);
        saving->folders[i] = folder;
    }
}

static void report(const Options *options, const Audit *audit, Watched watched) {
    FindingFolders saving = {audit, options->out,
                             NEW_ARRAY(const char *, audit->findings.count + 1)};
    const char *const *saved = NULL;
    if (options->out && try_to_save(save_findings, &saving))
        saved = saving.folders;
    if (options->junit) {
        Buffer document = junit_audit(audit, options->deny_new_errors);
        write_file(options->junit, &document);
    }
    if (options->json) {
        json_t *json = json_audit(audit, saved);
        json_add_watched(json, watched);
        write_json(json);
        return;
    }
    Page page = new_page(options);
    say_audit(&page, audit, saved);
    say_watched(&page, watched);
    write_page(options, &page);
}

Exit audit_program(const Options *options, const Adapter *adapter) {
    uint64_t time = options_time(options);
    const Source *source = stored_read(options->operands.items[0].text);
    Stage stage = stage_for(language_from(options, adapter), source->name, options->root);
    if (stage.root)
        check_spares_project(options, stage.root, source->name);
    Subject subject = subject_from(options, &stage, source);
    Progress progress = progress_start(options);
    Audit audit = {.trials = {.stage = &stage,
                              .subject = &subject,
                              .jobs = options_jobs(options),
                              .watch = show_progress,
                              .watcher = &progress},
                   .seed = options->seed.given ? options->seed.value : 1,
                   .count = options->count.given ? options->count.value : DEFAULT_COUNT,
                   .doubt_command = options->run != NULL};
    interrupt_catch();
    if (time)
        interrupt_after(time);
    audit_run(&audit);
    const ProjectLanguage *helper = project_language_of(adapter);
    Watched watched = {0};
    if (helper && options->operands.count == 1 && audit.verdict == AUDIT_UNCHANGED)
        watched = watch_program(&audit, helper);
    progress_clear(&progress);
    bool interrupted = was_interrupted(audit.stopped, &audit.verdict, &audit.reason);
    report(options, &audit, watched);
    bool fails = audit.verdict == AUDIT_CHANGED ||
                 (audit.verdict == AUDIT_NEW_ERROR && options->deny_new_errors);
    return exit_for_audit(fails, interrupted, audit.verdict);
}
