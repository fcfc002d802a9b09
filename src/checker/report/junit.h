/* JUnit XML, in the form that GitHub Actions, GitLab and Jenkins read. It has no times, so that the
 * same corpus gives the same file. */
#pragma once

#include <stdint.h>

#include "base/buffer.h"

typedef struct {
    uint64_t tests, failures;
} JunitCounts;

/* A zeroed Junit is empty. Each file is a suite. */
typedef struct {
    Buffer suites, cases; /* those that are closed, and the cases of the open one */
    const char *file;
    JunitCounts all, suite;
} Junit;

/* `reason` is NULL for a claim that passed. A file's claims must come together. */
void junit_add(Junit *junit, const char *file, uint32_t line, const char *name, const char *reason,
               const char *evidence);

Buffer junit_document(Junit *junit);
