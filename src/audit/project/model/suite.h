/* A project's tests, as the search sees them: ask for runs of variants, and get each test's result.
 * The real suite runs in scratch copies (suite/), and the search's own tests simulate one. */
#pragma once

#include "audit/project/model/project.h"

typedef struct {
    SiteSet loosened;
    Texts tests;  /* those to run; with none, all of them. More may be run */
    bool tool;    /* with the adapter's tool turned on; only if it has one */
    bool watched; /* with nothing loosened and no tool. It fills in what the sites have seen */
} RunRequest;

typedef enum { TEST_PASSED, TEST_FAILED, TEST_SKIPPED } TestOutcome;

/* A command that writes no XML is one test, whose signature is its output and how it ended. */
typedef struct {
    const char *name;
    TestOutcome outcome;
    const char *message; /* short, for people; NULL if it passed and there is nothing to tell */
    uint64_t signature;  /* of how it ended, less paths, line numbers, addresses and times */
    bool type_error;     /* it failed, and the adapter's `error` pattern matches */
} TestResult;

typedef enum {
    RUN_FINISHED,
    RUN_REJECTED, /* the build failed, or the suite could not start or found no test */
    RUN_BROKEN,   /* the runner died, or its XML is damaged */
    RUN_LIMIT,    /* it ran out of time, or printed too much */
} RunEnding;

typedef struct {
    RunEnding ending;
    const char *detail;    /* the tool's own words, unless it finished */
    Vec(TestResult) tests; /* sorted by name; no name is there twice */
    const char *output;    /* of a command that writes no XML, as it is compared; otherwise NULL */
    uint64_t milliseconds;
} SuiteRun;

/* Which tests reached a site in the watched run. A list that is not whole stands for any test. */
typedef struct {
    Texts tests, suspect_tests;
    bool tests_whole, suspect_tests_whole;
} SiteTests;

typedef struct Suite Suite;
struct Suite {
    Project *project;
    bool has_tool;
    uint32_t jobs;
    /* Makes the runs, up to `jobs` at once. Raises FAILURE_INTERRUPTED if a stop is asked for.
     * A variant that is already built is not built again. */
    const SuiteRun *(*run)(Suite *suite, const RunRequest *requests, size_t count);
    SiteTests *site_tests; /* one for each site, after the watched run */
    size_t runs, builds;   /* so far */
};
