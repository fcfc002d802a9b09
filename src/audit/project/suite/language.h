/* What the audit of a project needs to know of a language: its adapter's `audit.project`. */
#pragma once

#include "adapter/read/adapter.h"
#include "audit/project/model/project.h"

typedef struct {
    const char *helper; /* a shell command, with {dir} filled in */
    Texts extensions;   /* with no dot */
    Texts markers;
    bool is_default, is_tool;
    const Regex *error;    /* may be NULL */
    uint64_t milliseconds; /* for one run of the tests; 0 to go by the first run */
} ProjectLanguage;

/* NULL if there is no such section. Fails, with a position, on what it does not understand. */
const ProjectLanguage *project_language_of(const Adapter *adapter);
