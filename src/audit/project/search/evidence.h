/* Every run that the search has made, and what each showed of each test.
 *
 * Two runs of one variant must agree on a test. If they do not, and one of them ran only some
 * tests, the test may depend on the others, so from then on only whole runs count for it. If two
 * whole runs disagree, it is flaky. Either way it is *upset*: what was concluded from it is
 * dropped.
 *
 * Sites that must agree are one *unit*, which goes by its first site. Sets here are of units. */
#pragma once

#include "audit/project/model/suite.h"
#include "audit/project/search/settings.h"
#include "base/set.h"

typedef struct {
    SuiteRun run;
    Set asked;   /* the addresses of the tests; empty for a whole run */
    Texts names; /* of the same tests, in the order asked */
} RecordedRun;

typedef struct {
    SiteSet units;
    bool tool;
    Vec(const RecordedRun *) runs;
} ProjectVariant;

/* How a test did in a variant. */
typedef struct {
    const SuiteRun *run;      /* NULL if no run has shown it */
    const TestResult *result; /* NULL if the run had no such test */
} Sighting;

/* The test does one thing in `with` and another in `without`, because of `units`. */
typedef struct {
    SiteSet units;
    ProjectVariant *with, *without;
} Blame;

typedef struct {
    const char *name;
    SiteSet reached, offended; /* by watching; it gave the latter a value that was not exact */
    bool needs_whole_run;
    bool doubtful;     /* there is a sign that it varies, so it takes more runs to be believed */
    const char *flaky; /* how it varied, or NULL */
    Vec(Blame) blames;
    Vec(Sighting) explained; /* the changes that those account for */
} TrackedTest;

typedef Vec(TrackedTest *) TrackedTests;

typedef struct {
    Suite *suite;
    SearchSettings settings;
    ProjectAudit *audit;
    const char *step;   /* for whoever watches */
    TrackedTests tests; /* by name */
    Vec(ProjectVariant *) variants;
    ProjectVariant *plain; /* the project as it stands */
    ProjectVariant *base;  /* the same with the tool on, if there is one */
    size_t upsets;
} Evidence;

/* With no tests, it is a whole run. */
typedef struct {
    ProjectVariant *variant;
    TrackedTests tests;
} PlannedRun;

typedef Vec(PlannedRun) PlannedRuns;

Evidence *evidence_start(Suite *suite, SearchSettings settings, ProjectAudit *audit);

/* NULL if no run has had it. */
TrackedTest *tracked_test(const Evidence *evidence, const char *name);

/* Drops its blames, and counts only whole runs for it from now on. */
void test_upset(Evidence *evidence, TrackedTest *test);

/* With the tool on, if there is one. */
ProjectVariant *variant_loosening(Evidence *evidence, SiteSet units);

SiteSet sites_of_units(const Project *project, SiteSet units);

/* Raises FAILURE_INTERRUPTED if a stop has been asked for, as does all that follows. */
const SuiteRun *evidence_request(Evidence *evidence, const RunRequest *requests, size_t count);

void evidence_run_all(Evidence *evidence, PlannedRuns plans);
void evidence_run(Evidence *evidence, ProjectVariant *variant, TrackedTests tests);

/* The variant's first whole run, which is made if there has been none. */
const SuiteRun *whole_run_of(Evidence *evidence, ProjectVariant *variant);

Sighting sighting_in_run(const SuiteRun *run, const char *name);
Sighting sighting_of(const ProjectVariant *variant, const TrackedTest *test);

/* How many runs of the variant count for the test. */
size_t times_seen(const ProjectVariant *variant, const TrackedTest *test);

/* Whether one was made for it, even if it did not finish. */
bool was_tried(const ProjectVariant *variant, const TrackedTest *test);

/* Whether some run of each counts for the test, and the two ran the same tests. */
bool were_run_alike(const ProjectVariant *a, const ProjectVariant *b, const TrackedTest *test);

/* The latest run that counts for the test, or NULL. */
const RecordedRun *latest_for(const ProjectVariant *variant, const TrackedTest *test);

/* The tests that it asked for. */
TrackedTests company_of(const Evidence *evidence, const RecordedRun *recorded);

/* Whether its blames account for this change. */
bool is_explained(const TrackedTest *test, Sighting change);

/* Both are false unless both were seen. */
bool sightings_agree(Sighting a, Sighting b);
bool sightings_differ(Sighting a, Sighting b);
/* A test that is missing from a run has failed too. */
bool has_failed(Sighting sighting);

/* "passes", or such as "fails: why". Of a plain command it tells where the output is not `other`'s.
 */
const char *sighting_phrase(Sighting sighting, Sighting other);

/* "is rejected: the tool's words", of a run that did not finish. */
const char *ending_phrase(const SuiteRun *run);
