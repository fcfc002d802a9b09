/* Reading JUnit XML, as test runners write it. */
#pragma once

#include "audit/project/model/suite.h"
#include "audit/project/suite/copies.h"

typedef struct {
    SuiteRun run;         /* finished, or else broken */
    const char *unloaded; /* why some file of tests could not be loaded, or NULL */
} Junit;

/* `error` says which failures are type errors, and may be NULL. */
Junit junit_read(const char *path, const Copy *copy, const Regex *error);
