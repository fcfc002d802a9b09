#include "audit/project/suite/scratch.h"

#include "base/arith.h"
#include "base/fail.h"
#include "checker/report/json.h"
#include "system/path.h"

typedef struct {
    Scratch *scratch;
    void (*body)(Scratch *, void *);
    void *data;
} Use;

static void use_workspace(Workspace *workspace, void *data) {
    Use *use = data;
    use->scratch->folder = path_resolved(workspace_folder(workspace));
    use->body(use->scratch, use->data);
}

void scratch_with(ScratchSettings settings, void (*body)(Scratch *, void *), void *data) {
    Scratch *scratch = NEW(Scratch);
    json_use_collector();
    settings.jobs = MAX(settings.jobs, 1);
    if (!settings.milliseconds)
        settings.milliseconds = settings.language->milliseconds;
    scratch->settings = settings;
    scratch->copies = NEW_ARRAY(Copy, settings.jobs);
    for (size_t i = 0; i < settings.ignore.count; i++) {
        const char *problem;
        const Regex *pattern = regex_compile(utf8_repaired(settings.ignore.items[i]), &problem);
        if (!pattern)
            fail("--ignore %s: %s", settings.ignore.items[i], problem);
        VEC_PUSH(&scratch->ignored, pattern);
    }
    workspace_with(use_workspace, &(Use){scratch, body, data});
}
