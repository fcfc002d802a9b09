#include "cli/audit/project.h"

#include <signal.h>

#include "audit/project/load/load.h"
#include "audit/project/report/baseline.h"
#include "audit/project/search/search.h"
#include "audit/project/suite/helper.h"
#include "audit/project/suite/suggest.h"
#include "audit/project/suite/suite.h"
#include "cli/audit/results.h"
#include "cli/audit/shared.h"
#include "cli/progress.h"
#include "system/interrupt.h"

typedef struct {
    const Options *options;
    const AuditTarget *target;
    const Revision *revision;
    const Baseline *baseline;
    Scratch *scratch;
    Progress progress;
    ProjectAudit *audit; /* what is known, at any time */
} Work;

static void show_step(Work *work, const char *step) {
    if (work->progress.enabled)
        progress_show(&work->progress, step);
}

static void show_search(void *data, const ProjectAudit *so_far, const char *step) {
    show_step(data, text_format("%s and %s so far; %s", text_count(so_far->runs, "run"),
                                text_count(so_far->findings.count, "finding"), step));
}

/* For the sites that are in a finding, or that some value did not pass as it was. */
static void suggest(void *data) {
    Work *work = data;
    const ProjectAudit *audit = work->audit;
    SiteSet sites = {0};
    for (uint32_t i = 0; i < audit->project->sites.count; i++) {
        const ProjectSite *site = &audit->project->sites.items[i];
        if (site->status >= SITE_CONVERTED && !site->accepted)
            VEC_PUSH(&sites, i);
    }
    for (size_t i = 0; i < audit->findings.count; i++)
        sites = site_set_union(sites, audit->findings.items[i].sites);
    if (sites.count == 0)
        return;
    show_step(work, "looking for better types");
    suggest_types(work->scratch, audit->project, sites);
}

static void examine(Scratch *scratch, void *data) {
    Work *work = data;
    Project *project = work->target->project;
    work->scratch = scratch;
    show_step(work, text_format("listing %s", text_count(project->files.count, "file")));
    list_sites(scratch, project, work->revision);
    const char *command = work->audit->command = helper_describe(scratch);
    if (work->revision && project->sites.count == 0) {
        work->audit->verdict = AUDIT_UNCHANGED;
        return;
    }
    SearchSettings settings = {work->audit->seed, work->target->count, show_search, work};
    work->audit = search_project(suite_open(scratch, project), settings);
    work->audit->command = command;
    if (work->baseline)
        baseline_apply(work->baseline, work->audit);
    if (!work->audit->stopped)
        try_to_save(suggest, work);
}

static void examine_in_copies(void *data) {
    Work *work = data;
    scratch_with(work->target->scratch, examine, work);
}

/* A stop that comes outside the search leaves what is known, as one within it does. */
static void examine_until_stopped(Work *work) {
    const Failure *failure = attempt(examine_in_copies, work);
    progress_clear(&work->progress);
    if (!failure)
        return;
    if (failure->kind != FAILURE_INTERRUPTED)
        fail_with(*failure);
    work->audit->stopped = true;
    if (work->audit->verdict == AUDIT_UNKNOWN && !work->audit->reason)
        work->audit->reason = interrupt_signal() == SIGALRM ? "the time ran out before any test ran"
                                                            : "it was interrupted";
}

Exit audit_project(const Options *options, const AuditTarget *target) {
    uint64_t time = options_time(options);
    ReportSettings settings = {.fail_on = options->fail_on ? fail_on_from(options->fail_on) : 0,
                               .deny_new_errors = options->deny_new_errors,
                               .chose_adapter = !options->impl,
                               .chose_root = !options->root,
                               .chose_command = !options->run};
    Work work = {options, target, .progress = progress_start(options), .audit = NEW(ProjectAudit)};
    *work.audit = (ProjectAudit){.project = target->project,
                                 .command = options->run ? options->run : "",
                                 .verdict = AUDIT_UNKNOWN,
                                 .seed = options->seed.given ? options->seed.value : 1};
    if (options->diff)
        work.revision = revision_open(target->project->root, options->diff);
    if (options->baseline)
        work.baseline = baseline_read(options->baseline);
    interrupt_catch();
    if (time)
        interrupt_after(time);
    examine_until_stopped(&work);
    ProjectAudit *audit = work.audit;
    bool interrupted = was_interrupted(audit->stopped, &audit->verdict, &audit->reason);
    if (options->baseline && !work.baseline)
        record_baseline(options, audit, &settings);
    write_results(options, audit, &settings);
    return exit_for_audit(project_gate_fails(audit, &settings), interrupted, audit->verdict);
}
