/* Calling an adapter's project helper. See docs/internals/helpers.md. */
#pragma once

#include <jansson.h>

#include "audit/project/suite/scratch.h"

/* Other contents for a file, such as it had at an earlier revision. */
typedef struct {
    const char *path; /* from the root */
    Buffer bytes;
} FileContents;

typedef struct {
    const char *verb;
    Texts files; /* with none, all the audited files */
    Vec(FileContents) replaced;
    json_t *keys; /* more of the request, or NULL */
    /* Gets each line, which is an object and lasts only for the call. */
    void (*take)(void *data, const json_t *line);
    void *data;
} HelperCall;

/* In a copy that is as the user has it, but for `replaced`. Fails with the helper's own words if it
 * does, or if it prints something else than lines of JSON. */
void helper_call(Scratch *scratch, HelperCall call);

/* The test command, as a person would type it. */
const char *helper_describe(Scratch *scratch);
