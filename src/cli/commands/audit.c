#include <signal.h>
#include <unistd.h>

#include "adapter/read/find.h"
#include "audit/common/lister.h"
#include "audit/common/stored.h"
#include "audit/program/align.h"
#include "audit/program/diff.h"
#include "audit/program/report_text.h"
#include "base/limits.h"
#include "cli/command.h"
#include "cli/progress.h"
#include "system/copy.h"
#include "system/file.h"
#include "system/interrupt.h"

enum { DEFAULT_COUNT = 30 };

static const Source *read_file_operand(const Options *options, size_t index) {
    Operand operand = options->operands.items[index];
    if (operand.is_program || text_equal(operand.text, "-"))
        fail("audit takes files, since each variant runs under its file's name");
    return stored_read(operand.text);
}

static Language language_from(const Options *options) {
    if (!options->impl)
        fail("audit needs --impl, to say which language runs the file; see gradcheck audit --help");
    if (options->run && !*text_trimmed(options->run))
        fail("--run needs a command");
    const Adapter *adapter = adapter_read(file_read(adapter_find(options->impl), MAX_FILE_BYTES));
    adapter_require_tools(adapter);
    Language language = language_of(adapter);
    if (options->run)
        language.run = options->run;
    return language;
}

static Subject subject_from(const Options *options, const Stage *stage, const Source *precise) {
    const Source *loose = options->operands.count > 1 ? read_file_operand(options, 1) : NULL;
    if (!stage->language.lister && !loose)
        fail("the adapter `%s` cannot list annotations; give a second file, with looser ones",
             options->impl);
    if (!stage->language.lister)
        return subject_from_differences(precise, loose);
    Subject listed = list_annotations(stage, precise);
    if (!loose)
        return listed;
    Subject looser = list_annotations(stage, loose);
    return subject_from_alignment(&listed, &looser);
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

/* Each goes in a folder that was not there, so nothing is overwritten. */
static void save_findings(void *data) {
    const FindingFolders *saving = data;
    const Audit *audit = saving->audit;
    size_t number = 0;
    for (size_t i = 0; i < audit->findings.count; i++) {
        const char *folder;
        do
            folder = path_join(saving->out, text_format("finding-%zu", ++number));
        while (access(folder, F_OK) == 0);
        save_variant(audit, folder, "with", (SiteSet){0});
        save_variant(audit, folder, "without", audit->findings.items[i].trial->choice);
        saving->folders[i] = folder;
    }
}

static void report(const Options *options, const Audit *audit) {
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
        write_json(json_audit(audit, saved));
        return;
    }
    Page page = new_page(options);
    say_audit(&page, audit, saved);
    write_page(options, &page);
}

static Exit exit_for(const Options *options, AuditVerdict verdict, bool interrupted) {
    if (verdict == AUDIT_CHANGED || (verdict == AUDIT_NEW_ERROR && options->deny_new_errors))
        return EXIT_NO;
    if (interrupted)
        return EXIT_INTERRUPTED;
    return verdict == AUDIT_UNKNOWN ? EXIT_DONT_KNOW : EXIT_YES;
}

Exit command_audit(const Options *options) {
    uint64_t time = options_time(options);
    const Source *source = read_file_operand(options, 0);
    Stage stage = stage_for(language_from(options), source->name, options->root);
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
    progress_clear(&progress);
    bool interrupted = audit.stopped && interrupt_signal() != SIGALRM;
    if (interrupted && audit.verdict == AUDIT_UNCHANGED) {
        audit.verdict = AUDIT_UNKNOWN;
        audit.reason = "it was interrupted";
    }
    report(options, &audit);
    return exit_for(options, audit.verdict, interrupted);
}

const Help AUDIT_HELP = {
    .summary = "  gradcheck audit FILE         find the annotations that change a real program\n",
    .text = "Usage: gradcheck audit --impl NAME FILE [LOOSER]\n"
            "Runs a real program with and without its annotations, and finds those that matter.\n"
            "With a second file, the annotations are the places where the two differ.\n"
            "\n"
            "  --impl NAME|FILE.yaml  the language's adapter\n"
            "  --root DIR             copy this project for each run, and not the file alone\n"
            "  --run COMMAND          run this in the copy, after the adapter's build\n"
            "  --count N              variants to try, apart from halving (default 30)\n"
            "  --time SECONDS         stop after this long\n"
            "  --seed N               for the sample of variants (default 1)\n"
            "  --jobs N               variants to run at once (default: one for each core)\n"
            "  --deny-new-errors      exit 1 if an annotation only adds a type error\n"
            "  --out DIR              save each finding's two files\n"
            "  --junit FILE           also write JUnit XML\n"
            "\n"
            "Examples:\n"
            "  gradcheck audit --impl mypyc stats.py\n"
            "  gradcheck audit --impl groovy after.groovy before.groovy\n"
            "  gradcheck audit --impl mypyc pkg/core.py --root . --run 'python3 -m unittest'\n",
};
