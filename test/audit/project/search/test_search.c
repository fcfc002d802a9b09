/* The search, on simulated suites whose causes are known. */
#include "audit/project/report/baseline.h"
#include "audit/project/search/search.h"
#include "base/random.h"
#include "base/stop.h"
#include "support/support.h"

enum { SITES = 60, TEST_COUNT = 40, SEEDS = 60 };

/* How a test depends on the sites `a` and `b`. */
typedef enum {
    STEADY,
    ONE,      /* fails until a is loosened */
    UNSEEN,   /* the same, but watching points to b */
    TOGETHER, /* until both are */
    HIDDEN,   /* fails at a, and then at b */
    EITHER,   /* passes until either is loosened */
    RELAYED,  /* passes until a is loosened; then b changes only how it fails */
    APPEARS,
    VANISHES,
    FAILING,   /* fails anyway, and in another way once a is loosened */
    DEPENDENT, /* as ONE, but passes if it is run without the others */
    NEEDY,     /* as ONE, but passes if it is run without the first test */
    FLAKY,
    TOOL_ONLY,
} Habit;

typedef struct {
    Habit habit;
    uint32_t a, b;
} Plot;

typedef struct {
    Suite suite;
    Plot plots[TEST_COUNT];
    uint32_t order[SITES], used; /* the sites, shuffled, and how many have a part */
    RunEnding endings[SITES];    /* of a variant that loosens the site */
    Vec(SiteSet) causes, built;
    size_t stop_at;
    Random random;
} World;

static const char *label_of(size_t test) {
    return text_format("t%02zu", test);
}

static bool is_asked(RunRequest request, const char *name) {
    for (size_t i = 0; i < request.tests.count; i++)
        if (text_equal(request.tests.items[i], name))
            return true;
    return request.tests.count == 0;
}

/* 0 for a pass, -1 for no such test, and otherwise a way to fail. */
static int fate_of(World *world, Plot plot, RunRequest request) {
    bool off = world->suite.has_tool && !request.tool;
    bool a = off || site_set_has(request.loosened, plot.a);
    bool b = off || site_set_has(request.loosened, plot.b);
    switch (plot.habit) {
    case STEADY: return 0;
    case ONE:
    case UNSEEN: return !a;
    case TOGETHER: return !(a && b);
    case HIDDEN: return a ? 2 * !b : 1;
    case EITHER: return a ? 1 : 2 * b;
    case RELAYED: return a ? 1 + b : 0;
    case APPEARS: return -!a;
    case VANISHES: return -a;
    case FAILING: return 1 + a;
    case DEPENDENT: return !a && request.tests.count == 0;
    case NEEDY: return !a && is_asked(request, label_of(0));
    case FLAKY: return random_percent(&world->random, 50);
    case TOOL_ONLY: return request.tool;
    }
    UNREACHABLE();
}

static void count_build(World *world, SiteSet loosened) {
    for (size_t i = 0; i < world->built.count; i++)
        if (site_set_equal(world->built.items[i], loosened))
            return;
    VEC_PUSH(&world->built, loosened);
    world->suite.builds++;
}

static SuiteRun run_once(World *world, RunRequest request) {
    if (++world->suite.runs == world->stop_at)
        fail_with((Failure){.kind = FAILURE_INTERRUPTED, .message = "stopped"});
    if (request.tool)
        count_build(world, request.loosened);
    SuiteRun run = {0};
    const Project *project = world->suite.project;
    for (uint32_t i = 0; i < SITES; i++) {
        bool loosened = site_set_has(request.loosened, i);
        assert_false(loosened && project->sites.items[i].accepted && !request.tool);
        assert_true(loosened == site_set_has(request.loosened, project->sites.items[i].group));
        if (loosened && world->endings[i] != RUN_FINISHED)
            return (SuiteRun){.ending = world->endings[i]};
    }
    for (size_t i = 0; i < TEST_COUNT; i++) {
        TestResult result = {.name = label_of(i)};
        int fate = fate_of(world, world->plots[i], request);
        result.outcome = fate ? TEST_FAILED : TEST_PASSED;
        result.signature = (uint64_t)fate;
        if (is_asked(request, result.name) && fate >= 0)
            VEC_PUSH(&run.tests, result);
    }
    return run;
}

static const SuiteRun *run_all(Suite *suite, const RunRequest *requests, size_t count) {
    SuiteRun *runs = NEW_ARRAY(SuiteRun, count);
    for (size_t i = 0; i < count; i++)
        runs[i] = run_once((World *)suite, requests[i]);
    return runs;
}

static ProjectSite *site_at(const World *world, uint32_t site) {
    return &world->suite.project->sites.items[site];
}

/* Every site is exact, and is reached by two tests. */
static World *world_of(uint64_t seed) {
    World *world = NEW(World);
    Project *project = NEW(Project);
    world->random = random_stream(seed, 0);
    world->suite =
        (Suite){project, seed % 2, 1, run_all, .site_tests = NEW_ARRAY(SiteTests, SITES)};
    VEC_PUSH(&project->files, (ProjectFile){.path = "a", .name = "a", .source = source_of("a")});
    for (uint32_t i = 0; i < SITES; i++) {
        VEC_PUSH(&project->sites,
                 (ProjectSite){.key = label_of(i), .group = i, .status = SITE_EXACT});
        SiteTests *tests = &world->suite.site_tests[i];
        tests->tests_whole = tests->suspect_tests_whole = true;
        for (int j = 0; j < 2; j++)
            VEC_PUSH(&tests->tests, label_of(random_below(&world->random, TEST_COUNT)));
        uint32_t other = random_below(&world->random, i + 1);
        world->order[i] = world->order[other];
        world->order[other] = i;
    }
    return world;
}

static void offend(World *world, size_t test, uint32_t site) {
    site_at(world, site)->status = SITE_VIOLATED;
    VEC_PUSH(&world->suite.site_tests[site].tests, label_of(test));
    VEC_PUSH(&world->suite.site_tests[site].suspect_tests, label_of(test));
}

static Plot plant(World *world, size_t test, Habit habit) {
    Plot plot = {habit, world->order[world->used], world->order[world->used + 1]};
    world->used += 2;
    world->plots[test] = plot;
    if (habit != UNSEEN)
        offend(world, test, plot.a);
    if (habit == UNSEEN || habit == HIDDEN || habit == EITHER || habit == RELAYED)
        offend(world, test, plot.b);
    if (habit == TOGETHER)
        VEC_PUSH(&world->causes, site_set_union(site_set_of(plot.a), site_set_of(plot.b)));
    else if (habit != STEADY && habit < FLAKY)
        VEC_PUSH(&world->causes, site_set_of(plot.a));
    if (habit == HIDDEN || habit == EITHER)
        VEC_PUSH(&world->causes, site_set_of(plot.b));
    return plot;
}

static bool is_cause(const World *world, SiteSet sites) {
    for (size_t i = 0; i < world->causes.count; i++)
        if (site_set_equal(world->causes.items[i], sites))
            return true;
    return false;
}

static ProjectAudit *searched(World *world) {
    ProjectAudit *audit = search_project(&world->suite, (SearchSettings){0});
    for (size_t i = 0; i < audit->findings.count; i++) {
        ProjectFinding finding = audit->findings.items[i];
        assert_true(finding.finished || audit->stopped);
        assert_true(!finding.finished || is_cause(world, finding.sites));
    }
    if (!audit->stopped)
        assert_int_equal(audit->findings.count, world->causes.count);
    return audit;
}

TEST(runs_and_builds_are_bounded) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        World *world = world_of(seed);
        size_t count = seed % 13;
        for (size_t i = 0; i < count; i++)
            plant(world, i, ONE);
        if (seed % 3 == 0)
            plant(world, 20, STEADY);
        ProjectAudit *audit = searched(world);
        assert_int_equal(audit->verdict, count ? AUDIT_CHANGED : AUDIT_UNCHANGED);
        assert_in_range(audit->runs, 4, 6 + 4 * count);
        assert_in_range(audit->builds, 0, count <= 3 ? 5 : 6);
    }
}

static World *busy_world(uint64_t seed) {
    World *world = world_of(seed);
    plant(world, 0, ONE);
    for (size_t i = 1; i < 8; i++)
        plant(world, i, (Habit)random_below(&world->random, FLAKY));
    return world;
}

TEST(every_kind_of_cause_is_found_and_nothing_else) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        World *world = busy_world(seed);
        plant(world, 10, FLAKY);
        world->endings[world->order[SITES - 1]] = (RunEnding)(seed % 4);
        ProjectAudit *audit = searched(world);
        assert_int_equal(audit->untested.count, seed % 4 != RUN_FINISHED);
        for (size_t i = 0; i < audit->flaky.count; i++)
            assert_string_equal(audit->flaky.items[i].name, "t10");
    }
}

TEST(an_interrupt_leaves_no_wrong_answer) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        World *world = busy_world(seed);
        world->stop_at = seed + 1;
        assert_int_not_equal(searched(world)->verdict, AUDIT_UNCHANGED);
    }
}

TEST(a_test_that_needs_the_others_is_not_blamed_on_its_company) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        World *world = world_of(seed);
        plant(world, 0, APPEARS);
        plant(world, 1, HIDDEN);
        Plot plot = plant(world, 2, UNSEEN);
        world->plots[2].habit = DEPENDENT;
        offend(world, 1, plot.b);
        searched(world);
    }
}

TEST(groups_go_together_and_accepted_sites_stay) {
    for (uint64_t seed = 0; seed < 10; seed++) {
        World *world = world_of(seed);
        site_at(world, plant(world, 0, ONE).a)->accepted = true;
        Plot plot = plant(world, 1, ONE);
        SiteSet both = site_set_union(site_set_of(plot.a), site_set_of(plot.b));
        site_at(world, both.items[1])->group = both.items[0];
        world->causes.count = 0;
        VEC_PUSH(&world->causes, both);
        assert_int_equal(searched(world)->unexplained.count, 0);
    }
}

TEST(what_was_not_shown_is_not_unchanged) {
    World *hanging = world_of(0);
    hanging->endings[7] = RUN_LIMIT;
    assert_int_equal(searched(hanging)->verdict, AUDIT_UNKNOWN);
    World *unreached = world_of(0);
    for (uint32_t i = 0; i < SITES; i++)
        site_at(unreached, i)->status = SITE_UNREACHED;
    assert_contains(searched(unreached)->reason, "no test reached");
    World *strict = world_of(1);
    plant(strict, 3, TOOL_ONLY);
    ProjectAudit *audit = searched(strict);
    assert_int_equal(audit->verdict, AUDIT_NEW_ERROR);
    assert_string_equal(audit->unexplained.items[0].name, "t03");
}

TEST(a_test_that_needs_one_neighbour_is_not_blamed_on_its_absence) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        World *world = world_of(seed);
        plant(world, 0, ONE);
        plant(world, 2, UNSEEN);
        world->plots[2].habit = NEEDY;
        searched(world);
    }
}

static AuditVerdict verdict_once_accepted(World *world) {
    ProjectAudit *audit = searched(world);
    assert_int_equal(audit->verdict, AUDIT_CHANGED);
    Buffer recorded = baseline_of(audit);
    scratch_write("baseline.json", buffer_text(&recorded));
    baseline_apply(baseline_read(scratch_path("baseline.json")), audit);
    return audit->verdict;
}

TEST(a_baseline_leaves_the_doubts_of_the_search) {
    for (uint64_t seed = 0; seed < 10; seed++) {
        assert_int_equal(verdict_once_accepted(busy_world(seed)), AUDIT_UNCHANGED);
        World *world = busy_world(seed);
        world->endings[plant(world, 20, STEADY).a] = RUN_BROKEN;
        assert_int_equal(verdict_once_accepted(world), AUDIT_UNKNOWN);
    }
}

TEST(what_the_tool_breaks_outside_the_audit_is_not_held_against_it) {
    World *branch = world_of(1);
    branch->suite.project->revision = "main";
    branch->plots[3].habit = TOOL_ONLY;
    ProjectAudit *audit = searched(branch);
    assert_int_equal(audit->verdict, AUDIT_UNCHANGED);
    assert_int_equal(audit->broken_elsewhere, 1);
    offend(branch, 3, 7);
    assert_contains(searched(branch)->reason, "the tool breaks elsewhere");
    World *accepting = world_of(1);
    accepting->plots[3] = (Plot){ONE, 7, 8};
    site_at(accepting, 7)->accepted = true;
    assert_int_equal(searched(accepting)->verdict, AUDIT_UNCHANGED);
    plant(accepting, 4, TOOL_ONLY);
    audit = searched(accepting);
    assert_int_equal(audit->unexplained.count, 1);
    assert_string_equal(audit->unexplained.items[0].name, "t04");
}

TESTS(T(a_test_that_needs_one_neighbour_is_not_blamed_on_its_absence),
      T(a_baseline_leaves_the_doubts_of_the_search),
      T(what_the_tool_breaks_outside_the_audit_is_not_held_against_it),
      T(a_test_that_needs_the_others_is_not_blamed_on_its_company), T(runs_and_builds_are_bounded),
      T(every_kind_of_cause_is_found_and_nothing_else), T(an_interrupt_leaves_no_wrong_answer),
      T(groups_go_together_and_accepted_sites_stay), T(what_was_not_shown_is_not_unchanged))
