#include "cli/audit/results.h"

#include "audit/project/report/baseline.h"
#include "cli/audit/shared.h"
#include "system/file.h"

typedef struct {
    const ProjectAudit *audit;
    const char *out;
    const char **folders; /* one for each finding */
} SavedFindings;

static void save_file(const char *folder, const char *side, const char *path, Buffer contents) {
    path = path_join(path_join(folder, side), path);
    folder_create(path_folder(path));
    file_replace(path, &contents);
}

/* Each file that the sites are in, with them and without, under its path from the root. */
static void save_finding(const Project *project, SiteSet sites, const char *folder) {
    for (size_t next = 0; next < sites.count;) {
        uint32_t index = project->sites.items[sites.items[next]].file;
        const ProjectFile *file = &project->files.items[index];
        Subject subject = {.source = file->source};
        for (; next < sites.count && project->sites.items[sites.items[next]].file == index; next++)
            VEC_PUSH(&subject.sites, project->sites.items[sites.items[next]].place);
        for (size_t i = 0; i < file->edits.count; i++)
            VEC_PUSH(&subject.edits, file->edits.items[i]);
        save_file(folder, "with", file->path, subject_variant(&subject, (SiteSet){0}));
        save_file(folder, "without", file->path,
                  subject_variant(&subject, site_set_all(subject.sites.count)));
    }
}

static void save_findings(void *data) {
    const SavedFindings *saved = data;
    size_t number = 0;
    for (size_t i = 0; i < saved->audit->findings.count; i++) {
        saved->folders[i] = next_finding_folder(saved->out, &number);
        save_finding(saved->audit->project, saved->audit->findings.items[i].sites,
                     saved->folders[i]);
    }
}

static void write_buffer(const char *path, Buffer contents) {
    write_file(path, &contents);
}

void record_baseline(const Options *options, const ProjectAudit *audit, ReportSettings *settings) {
    if (audit->verdict == AUDIT_UNKNOWN || audit->stopped)
        return;
    Buffer baseline = baseline_of(audit);
    if (write_file(options->baseline, &baseline))
        settings->recorded = options->baseline;
}

void write_results(const Options *options, ProjectAudit *audit, ReportSettings *settings) {
    if (options->no_values)
        hide_values(audit);
    SavedFindings saved = {audit, options->out, NEW_ARRAY(const char *, audit->findings.count + 1)};
    if (options->out && try_to_save(save_findings, &saved))
        settings->saved = saved.folders;
    if (options->junit)
        write_buffer(options->junit, junit_project_audit(audit, settings));
    if (options->sarif)
        write_buffer(options->sarif, sarif_project_audit(audit, settings));
    if (options->html)
        write_buffer(options->html, html_project_audit(audit, settings));
    if (options->patch)
        write_buffer(options->patch, patch_project_audit(audit));
    if (options->json) {
        write_json(json_project_audit(audit, settings));
        return;
    }
    Page page = new_page(options);
    say_project_audit(&page, audit, settings);
    write_page(options, &page);
}
