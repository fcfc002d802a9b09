#include "audit/project/search/evidence.h"

#include "base/buffer.h"
#include "base/stop.h"
#include "base/utf8.h"

enum { MOST_LINE_BYTES = 200 };

static ProjectVariant *variant_for(Evidence *evidence, SiteSet units, bool tool) {
    for (size_t i = 0; i < evidence->variants.count; i++) {
        ProjectVariant *known = evidence->variants.items[i];
        if (known->tool == tool && site_set_equal(known->units, units))
            return known;
    }
    ProjectVariant *variant = NEW(ProjectVariant);
    *variant = (ProjectVariant){.units = units, .tool = tool};
    VEC_PUSH(&evidence->variants, variant);
    return variant;
}

ProjectVariant *variant_loosening(Evidence *evidence, SiteSet units) {
    return variant_for(evidence, units, evidence->suite->has_tool);
}

Evidence *evidence_start(Suite *suite, SearchSettings settings, ProjectAudit *audit) {
    Evidence *evidence = NEW(Evidence);
    *evidence = (Evidence){.suite = suite, .settings = settings, .audit = audit};
    evidence->plain = variant_for(evidence, (SiteSet){0}, false);
    evidence->base = variant_loosening(evidence, (SiteSet){0});
    return evidence;
}

SiteSet sites_of_units(const Project *project, SiteSet units) {
    SiteSet sites = {0};
    for (uint32_t site = 0; site < project->sites.count; site++)
        if (site_set_has(units, project->sites.items[site].group))
            VEC_PUSH(&sites, site);
    return sites;
}

static size_t place_of_test(TrackedTests tests, const char *name) {
    size_t low = 0;
    for (size_t high = tests.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (strcmp(tests.items[middle]->name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

TrackedTest *tracked_test(const Evidence *evidence, const char *name) {
    size_t at = place_of_test(evidence->tests, name);
    if (at < evidence->tests.count && text_equal(evidence->tests.items[at]->name, name))
        return evidence->tests.items[at];
    return NULL;
}

static void track(Evidence *evidence, const char *name) {
    if (tracked_test(evidence, name))
        return;
    TrackedTests *tests = &evidence->tests;
    size_t at = place_of_test(*tests, name);
    TrackedTest *test = NEW(TrackedTest);
    test->name = name;
    VEC_PUSH(tests, test);
    memmove(tests->items + at + 1, tests->items + at, (tests->count - 1 - at) * sizeof test);
    tests->items[at] = test;
}

Sighting sighting_in_run(const SuiteRun *run, const char *name) {
    for (size_t low = 0, high = run->tests.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        int order = strcmp(run->tests.items[middle].name, name);
        if (order == 0)
            return (Sighting){run, &run->tests.items[middle]};
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return (Sighting){run, NULL};
}

static bool is_whole(const RecordedRun *recorded) {
    return recorded->asked.count == 0;
}

static bool was_made_for(const RecordedRun *recorded, const TrackedTest *test) {
    if (is_whole(recorded))
        return true;
    return !test->needs_whole_run && set_has(&recorded->asked, (uintptr_t)test, 0);
}

static bool counts_for(const RecordedRun *recorded, const TrackedTest *test) {
    return recorded->run.ending == RUN_FINISHED && was_made_for(recorded, test);
}

static const RecordedRun *first_for(const ProjectVariant *variant, const TrackedTest *test) {
    for (size_t i = 0; i < variant->runs.count; i++)
        if (counts_for(variant->runs.items[i], test))
            return variant->runs.items[i];
    return NULL;
}

Sighting sighting_of(const ProjectVariant *variant, const TrackedTest *test) {
    const RecordedRun *first = first_for(variant, test);
    if (!first)
        return (Sighting){0};
    return sighting_in_run(&first->run, test->name);
}

size_t times_seen(const ProjectVariant *variant, const TrackedTest *test) {
    size_t times = 0;
    for (size_t i = 0; i < variant->runs.count; i++)
        times += counts_for(variant->runs.items[i], test);
    return times;
}

bool was_tried(const ProjectVariant *variant, const TrackedTest *test) {
    for (size_t i = 0; i < variant->runs.count; i++)
        if (was_made_for(variant->runs.items[i], test))
            return true;
    return false;
}

TrackedTests company_of(const Evidence *evidence, const RecordedRun *recorded) {
    TrackedTests tests = {0};
    for (size_t i = 0; i < recorded->names.count; i++)
        VEC_PUSH(&tests, tracked_test(evidence, recorded->names.items[i]));
    return tests;
}

static bool ran_the_same_tests(const RecordedRun *a, const RecordedRun *b) {
    if (a->names.count != b->names.count)
        return false;
    for (size_t i = 0; i < a->names.count; i++)
        if (a->names.items[i] != b->names.items[i])
            return false;
    return true;
}

bool were_run_alike(const ProjectVariant *a, const ProjectVariant *b, const TrackedTest *test) {
    for (size_t i = 0; i < a->runs.count; i++) {
        if (!counts_for(a->runs.items[i], test))
            continue;
        for (size_t j = 0; j < b->runs.count; j++)
            if (counts_for(b->runs.items[j], test) &&
                ran_the_same_tests(a->runs.items[i], b->runs.items[j]))
                return true;
    }
    return false;
}

const RecordedRun *latest_for(const ProjectVariant *variant, const TrackedTest *test) {
    for (size_t i = variant->runs.count; i-- > 0;)
        if (counts_for(variant->runs.items[i], test))
            return variant->runs.items[i];
    return NULL;
}

bool is_explained(const TrackedTest *test, Sighting change) {
    for (size_t i = 0; i < test->explained.count; i++)
        if (sightings_agree(change, test->explained.items[i]))
            return true;
    return false;
}

bool sightings_agree(Sighting a, Sighting b) {
    if (!a.run || !b.run)
        return false;
    if (!a.result || !b.result)
        return a.result == b.result;
    return a.result->outcome == b.result->outcome && a.result->signature == b.result->signature;
}

bool sightings_differ(Sighting a, Sighting b) {
    return a.run && b.run && !sightings_agree(a, b);
}

bool has_failed(Sighting sighting) {
    return sighting.run && (!sighting.result || sighting.result->outcome == TEST_FAILED);
}

static const char *parting_phrase(const char *output, const char *other) {
    size_t start = 0;
    size_t number = 1;
    for (size_t at = 0; output[at] && output[at] == other[at]; at++) {
        if (output[at] == '\n') {
            start = at + 1;
            number++;
        }
    }
    if (!output[start])
        return text_format("the output ends before line %zu", number);
    size_t length = strcspn(output + start, "\n");
    if (length > MOST_LINE_BYTES)
        length = MOST_LINE_BYTES;
    return text_format("line %zu of the output is: %s", number,
                       utf8_repaired(text_copy(output + start, length)));
}

const char *sighting_phrase(Sighting sighting, Sighting other) {
    static const char *const VERBS[] = {
        [TEST_PASSED] = "passes", [TEST_FAILED] = "fails", [TEST_SKIPPED] = "is skipped"};
    const TestResult *result = sighting.result;
    if (!result)
        return "is not run";
    const char *phrase = VERBS[result->outcome];
    if (result->message && *result->message)
        phrase = text_format("%s: %s", phrase, result->message);
    const char *output = sighting.run->output;
    if (output && other.run->output && !text_equal(output, other.run->output))
        return text_format("%s; %s", phrase, parting_phrase(output, other.run->output));
    return phrase;
}

const char *ending_phrase(const SuiteRun *run) {
    static const char *const PHRASES[] = {[RUN_FINISHED] = "finishes",
                                          [RUN_REJECTED] = "does not run",
                                          [RUN_BROKEN] = "breaks off",
                                          [RUN_LIMIT] = "meets a limit"};
    if (!run->detail || !*run->detail)
        return PHRASES[run->ending];
    return text_format("%s: %s", PHRASES[run->ending], run->detail);
}

void test_upset(Evidence *evidence, TrackedTest *test) {
    test->needs_whole_run = true;
    test->blames.count = 0;
    test->explained.count = 0;
    evidence->upsets++;
}

static void compare_with_earlier(Evidence *evidence, const ProjectVariant *variant,
                                 const RecordedRun *latest, TrackedTest *test) {
    const RecordedRun *first = first_for(variant, test);
    if (test->flaky || !first || !was_made_for(latest, test))
        return;
    if (latest->run.ending != RUN_FINISHED) {
        if (!is_whole(latest))
            test_upset(evidence, test);
        return;
    }
    Sighting then = sighting_in_run(&first->run, test->name);
    Sighting now = sighting_in_run(&latest->run, test->name);
    if (sightings_agree(then, now))
        return;
    test_upset(evidence, test);
    test->doubtful = true;
    if (latest->run.output || (is_whole(first) && is_whole(latest)))
        test->flaky = text_format("in one run it %s, and in another it %s",
                                  sighting_phrase(then, now), sighting_phrase(now, then));
}

static void record(Evidence *evidence, ProjectVariant *variant, RecordedRun *recorded) {
    if (is_whole(recorded) && recorded->run.ending == RUN_FINISHED)
        for (size_t i = 0; i < recorded->run.tests.count; i++)
            track(evidence, recorded->run.tests.items[i].name);
    for (size_t i = 0; i < evidence->tests.count; i++)
        compare_with_earlier(evidence, variant, recorded, evidence->tests.items[i]);
    if (variant->runs.count == 0 && variant->units.count > 0) {
        evidence->audit->variants++;
        evidence->audit->undecided += recorded->run.ending == RUN_LIMIT;
        evidence->audit->rejected +=
            recorded->run.ending == RUN_REJECTED || recorded->run.ending == RUN_BROKEN;
    }
    VEC_PUSH(&variant->runs, (const RecordedRun *)recorded);
}

const SuiteRun *evidence_request(Evidence *evidence, const RunRequest *requests, size_t count) {
    stop_check();
    evidence->audit->runs = evidence->suite->runs;
    evidence->audit->builds = evidence->suite->builds;
    if (evidence->settings.progress)
        evidence->settings.progress(evidence->settings.progress_data, evidence->audit,
                                    evidence->step);
    return evidence->suite->run(evidence->suite, requests, count);
}

static bool needs_whole_run(TrackedTests tests) {
    for (size_t i = 0; i < tests.count; i++)
        if (tests.items[i]->needs_whole_run)
            return true;
    return false;
}

void evidence_run_all(Evidence *evidence, PlannedRuns plans) {
    if (plans.count == 0)
        return;
    RunRequest *requests = NEW_ARRAY(RunRequest, plans.count);
    RecordedRun **records = NEW_ARRAY(RecordedRun *, plans.count);
    for (size_t i = 0; i < plans.count; i++) {
        PlannedRun plan = plans.items[i];
        records[i] = NEW(RecordedRun);
        requests[i].loosened = sites_of_units(evidence->suite->project, plan.variant->units);
        requests[i].tool = plan.variant->tool;
        if (needs_whole_run(plan.tests))
            continue;
        for (size_t j = 0; j < plan.tests.count; j++)
            if (set_add(&records[i]->asked, (uintptr_t)plan.tests.items[j], 0))
                VEC_PUSH(&requests[i].tests, plan.tests.items[j]->name);
        records[i]->names = requests[i].tests;
    }
    const SuiteRun *runs = evidence_request(evidence, requests, plans.count);
    for (size_t i = 0; i < plans.count; i++) {
        records[i]->run = runs[i];
        record(evidence, plans.items[i].variant, records[i]);
    }
}

void evidence_run(Evidence *evidence, ProjectVariant *variant, TrackedTests tests) {
    PlannedRun plan = {variant, tests};
    evidence_run_all(evidence, (PlannedRuns){&plan, 1, 1});
}

const SuiteRun *whole_run_of(Evidence *evidence, ProjectVariant *variant) {
    for (size_t i = 0; i < variant->runs.count; i++)
        if (is_whole(variant->runs.items[i]))
            return &variant->runs.items[i]->run;
    evidence_run(evidence, variant, (TrackedTests){0});
    return &VEC_BACK(&variant->runs, 0)->run;
}
