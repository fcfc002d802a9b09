/* What the audit of a project found. The search fills it in, and the reports only read it. */
#pragma once

#include "audit/program/audit.h"
#include "audit/project/model/project.h"

/* One test, in the two real runs that a finding rests on. */
typedef struct {
    const char *name;
    const char *with, *without; /* "passes", or such as "fails: expected 'free', got 'costs 0'" */
    bool new_error;             /* otherwise it is a change */
} ChangedTest;

typedef struct {
    SiteSet sites;
    Vec(ChangedTest) tests; /* a plain command is one test, which has its name */
    bool new_error;         /* every one of its tests is */
    bool finished;          /* narrowed down, and seen again */
} ProjectFinding;

/* A test, or an annotation's index, with the reason that it is listed. */
typedef struct {
    const char *name, *reason;
} ListedTest;

typedef struct {
    uint32_t site;
    const char *reason;
} UntestedSite;

typedef struct {
    Project *project;
    const char *command; /* that ran the tests */
    AuditVerdict verdict;
    const char *reason; /* why it is unknown, and otherwise NULL */
    const char *doubt;  /* why it would be, were all that it found accepted; or NULL */
    Vec(ProjectFinding) findings;
    Vec(ListedTest) unexplained; /* pass today, and fail under the tool with every site loosened */
    Vec(ListedTest) flaky;       /* differ between two plain runs, and are set aside */
    Vec(UntestedSite) untested;  /* kept, since no variant that loosened them would run */
    size_t broken_elsewhere; /* tests that the tool breaks, outside --diff or at an accepted site */
    size_t tests;            /* that ran */
    size_t runs, builds, variants, rejected, undecided;
    uint64_t seed;
    uint64_t suite_milliseconds, watched_milliseconds;
    bool stopped; /* by a signal or --time, before it was done */
} ProjectAudit;
