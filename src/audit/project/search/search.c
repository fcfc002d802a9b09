/* The project runs as it stands, twice, and watched. Then the suspects are loosened together, and
 * then everything, to catch what watching cannot see. Each test that changes is put down to some
 * annotations, and that is seen again before it is believed. */
#include "audit/project/search/search.h"

#include "audit/program/sample.h"
#include "audit/project/search/blame.h"
#include "audit/project/search/conclusion.h"
#include "audit/project/search/findings.h"
#include "audit/project/search/repeats.h"
#include "base/arith.h"
#include "base/fail.h"
#include "base/stop.h"

static void run_plainly(ProjectSearch *search) {
    Evidence *evidence = search->evidence;
    evidence->step = "running the tests";
    evidence_run(evidence, evidence->plain, (TrackedTests){0});
    const SuiteRun *run = &VEC_BACK(&evidence->plain->runs, 0)->run;
    if (evidence->plain->runs.count == 1) {
        search->audit->tests = run->tests.count;
        search->audit->suite_milliseconds = run->milliseconds;
    }
    if (run->ending == RUN_FINISHED)
        search->audit->reason = lack_of_tests(evidence);
    else
        search->audit->reason = text_format("as it stands, the suite %s", ending_phrase(run));
}

static void run_watched(ProjectSearch *search) {
    Evidence *evidence = search->evidence;
    evidence->step = "watching";
    const SuiteRun *run = evidence_request(evidence, &(RunRequest){.watched = true}, 1);
    search->audit->watched_milliseconds = MAX(run->milliseconds, (uint64_t)1);
    if (run->ending == RUN_FINISHED) {
        for (size_t i = 0; i < evidence->tests.count; i++) {
            TrackedTest *test = evidence->tests.items[i];
            test->doubtful |= sightings_differ(sighting_in_run(run, test->name),
                                               sighting_of(evidence->plain, test));
        }
        return;
    }
    search->watching_fault = text_format("when it is watched, the suite %s", ending_phrase(run));
    Project *project = search->audit->project;
    for (size_t i = 0; i < project->sites.count; i++)
        if (project->sites.items[i].status <= SITE_EXACT)
            project->sites.items[i].status = SITE_UNWATCHED;
}

/* What the tool changes is seen again at once, while this build is at hand. */
static void run_with_tool(ProjectSearch *search) {
    Evidence *evidence = search->evidence;
    evidence->step = "running the tests under the tool";
    const SuiteRun *run = whole_run_of(evidence, evidence->base);
    if (run->ending != RUN_FINISHED) {
        search->audit->reason = text_format(
            "under %s, the suite %s", search->audit->project->adapter_name, ending_phrase(run));
        return;
    }
    TrackedTests changed = {0};
    for (size_t i = 0; i < evidence->tests.count; i++) {
        TrackedTest *test = evidence->tests.items[i];
        Sighting plain = sighting_of(evidence->plain, test);
        Sighting base = sighting_of(evidence->base, test);
        if (!sightings_differ(plain, base))
            continue;
        test->needs_whole_run |= !plain.result || !base.result;
        VEC_PUSH(&changed, test);
    }
    repeat_variant(evidence, evidence->base, changed);
}

/* A test is upset at most twice, so this ends. */
static void settle(ProjectSearch *search) {
    Evidence *evidence = search->evidence;
    size_t upsets = 0;
    do {
        upsets = evidence->upsets;
        for (size_t i = 0; i < search->examined.count; i++)
            blame_changes(evidence, &search->reach, search->examined.items[i]);
        repeat_blames(evidence);
    } while (evidence->upsets != upsets);
    gather_findings(evidence);
}

/* A change that goes away when more is loosened may have come by chance. */
static void doubt_what_is_undone(const Evidence *evidence, const ProjectVariant *variant) {
    for (size_t i = 0; i < evidence->tests.count; i++) {
        TrackedTest *test = evidence->tests.items[i];
        if (test->blames.count > 0 && site_set_within(test->blames.items[0].units, variant->units))
            test->doubtful |=
                sightings_agree(sighting_of(variant, test), sighting_of(evidence->base, test));
    }
}

static ProjectVariant *examine(ProjectSearch *search, SiteSet units, const char *step) {
    search->evidence->step = step;
    ProjectVariant *variant = loosest_that_runs(search->evidence, units, &search->kept);
    if (variant->units.count == 0)
        return variant;
    VEC_PUSH(&search->examined, variant);
    doubt_what_is_undone(search->evidence, variant);
    settle(search);
    return variant;
}

static SiteSet units_to_sample(const ProjectSearch *search) {
    SiteSet units = search->loosest->units;
    for (size_t i = 0; i < search->audit->findings.count; i++)
        units = site_set_minus(units, search->audit->findings.items[i].sites);
    return units;
}

static void examine_sample(ProjectSearch *search) {
    SearchSettings settings = search->evidence->settings;
    VariantSample sample = sample_plan(units_to_sample(search), settings.count, settings.seed);
    for (uint64_t draw = 0, left = settings.count; draw < sample.draws && left > 0; draw++) {
        stop_check();
        SiteSet units = sample_draw(&sample, draw, units_to_sample(search));
        if (variant_loosening(search->evidence, units)->runs.count > 0)
            continue;
        left--;
        examine(search, units, "trying other variants");
    }
}

/* An accepted annotation is never blamed, but a test that it breaks is not unexplained either. */
static ProjectVariant *loosen_the_accepted(const ProjectSearch *search) {
    Evidence *evidence = search->evidence;
    SiteSet units = site_set_union(search->loosest->units, search->reach.accepted);
    ProjectVariant *bare = variant_loosening(evidence, units);
    evidence->step = "loosening the accepted annotations";
    for (size_t i = 0; i < evidence->tests.count; i++)
        if (is_broken_by_tool(search, evidence->tests.items[i]))
            whole_run_of(evidence, bare);
    return bare;
}

/* The tool's builds ran one after another, so a test that drifts with time would look changed. */
static void check_for_drift(ProjectSearch *search) {
    Evidence *evidence = search->evidence;
    size_t upsets = 0;
    do {
        upsets = evidence->upsets;
        TrackedTests tests = {0};
        TrackedTests doubtful = {0};
        for (size_t i = 0; i < evidence->tests.count; i++) {
            TrackedTest *test = evidence->tests.items[i];
            if (test->blames.count == 0 && !is_broken_by_tool(search, test))
                continue;
            VEC_PUSH(&tests, test);
            if (test->doubtful)
                VEC_PUSH(&doubtful, test);
        }
        evidence->step = "checking that the tests repeat themselves";
        if (tests.count > 0)
            evidence_run(evidence, evidence->plain, tests);
        repeat_variant(evidence, evidence->plain, doubtful);
        settle(search);
    } while (evidence->upsets != upsets);
}

static void run_search(void *data) {
    ProjectSearch *search = data;
    Evidence *evidence = search->evidence;
    for (int i = 0; i < 2 && !search->audit->reason; i++)
        run_plainly(search);
    if (search->audit->reason)
        return;
    run_watched(search);
    search->reach = reach_from_watching(evidence);
    if (evidence->suite->has_tool)
        run_with_tool(search);
    if (search->audit->reason)
        return;
    const ProjectReach *reach = &search->reach;
    examine(search, units_in_both(reach->suspects, reach->open), "loosening the suspects");
    search->loosest = examine(search, reach->open, "loosening everything");
    if (evidence->suite->has_tool && !search->audit->project->revision)
        search->bare = loosen_the_accepted(search);
    if (evidence->suite->has_tool)
        check_for_drift(search);
    examine_sample(search);
}

ProjectAudit *search_project(Suite *suite, SearchSettings settings) {
    ProjectAudit *audit = NEW(ProjectAudit);
    *audit = (ProjectAudit){.project = suite->project, .seed = settings.seed};
    if (suite->project->sites.count == 0 && suite->project->revision)
        return audit;
    ProjectSearch search = {.evidence = evidence_start(suite, settings, audit), .audit = audit};
    const Failure *failure = attempt(run_search, &search);
    if (failure && failure->kind != FAILURE_INTERRUPTED)
        fail_with(*failure);
    audit->stopped = failure != NULL;
    conclude_search(&search);
    return audit;
}
