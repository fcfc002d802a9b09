#include "audit/project/search/findings.h"

#include <stdlib.h>

#include "audit/project/search/repeats.h"
#include "base/buffer.h"

/* A test is missing if its file could not be loaded, and the runner reports that under another
 * name. */
static bool is_new_error(Sighting with, Sighting without) {
    if (with.result)
        return with.result->type_error;
    for (size_t i = 0; i < with.run->tests.count; i++) {
        const TestResult *other = &with.run->tests.items[i];
        if (other->type_error && !sighting_in_run(without.run, other->name).result)
            return true;
    }
    return false;
}

static const char *places_of(const Project *project, SiteSet units) {
    Buffer out = {0};
    for (size_t i = 0; i < units.count; i++) {
        const ProjectSite *site = &project->sites.items[units.items[i]];
        if (i > 0)
            put(&out, " and ");
        Source named = *project->files.items[site->file].source;
        named.name = project->files.items[site->file].name;
        put(&out, source_place(&named, site->place.shown));
    }
    return buffer_text(&out);
}

static ChangedTest changed_test(const Project *project, const TrackedTest *test, Blame blame) {
    Sighting with = sighting_of(blame.with, test);
    Sighting without = sighting_of(blame.without, test);
    ChangedTest changed = {test->name, sighting_phrase(with, without),
                           sighting_phrase(without, with), is_new_error(with, without)};
    if (blame.with->units.count > 0)
        changed.with = text_format("%s (with %s loosened)", changed.with,
                                   places_of(project, blame.with->units));
    return changed;
}

static ProjectFinding *finding_of(ProjectAudit *audit, SiteSet sites, bool finished) {
    for (size_t i = 0; i < audit->findings.count; i++)
        if (site_set_equal(audit->findings.items[i].sites, sites))
            return &audit->findings.items[i];
    VEC_PUSH(&audit->findings,
             (ProjectFinding){.sites = sites, .new_error = true, .finished = finished});
    return &VEC_BACK(&audit->findings, 0);
}

/* A finished finding has only tests that were seen again. */
static void add_blames(const Evidence *evidence, const TrackedTest *test, bool finished) {
    const Project *project = evidence->suite->project;
    for (size_t i = 0; i < test->blames.count; i++) {
        Blame blame = test->blames.items[i];
        if (blame_is_repeated(evidence, test, blame) != finished)
            continue;
        ProjectFinding *finding =
            finding_of(evidence->audit, sites_of_units(project, blame.units), finished);
        if (finding->finished != finished)
            continue;
        ChangedTest changed = changed_test(project, test, blame);
        VEC_PUSH(&finding->tests, changed);
        finding->new_error &= changed.new_error;
    }
}

static int by_sites(const void *a, const void *b) {
    SiteSet left = ((const ProjectFinding *)a)->sites;
    SiteSet right = ((const ProjectFinding *)b)->sites;
    for (size_t i = 0; i < left.count && i < right.count; i++)
        if (left.items[i] != right.items[i])
            return left.items[i] < right.items[i] ? -1 : 1;
    return (left.count > right.count) - (left.count < right.count);
}

void gather_findings(const Evidence *evidence) {
    ProjectAudit *audit = evidence->audit;
    audit->findings.count = 0;
    audit->flaky.count = 0;
    for (size_t i = 0; i < evidence->tests.count; i++) {
        const TrackedTest *test = evidence->tests.items[i];
        add_blames(evidence, test, true);
        if (test->flaky)
            VEC_PUSH(&audit->flaky, (ListedTest){test->name, test->flaky});
    }
    for (size_t i = 0; i < evidence->tests.count; i++)
        add_blames(evidence, evidence->tests.items[i], false);
    if (audit->findings.count > 1)
        qsort(audit->findings.items, audit->findings.count, sizeof(ProjectFinding), by_sites);
}
