/* One start of the implementation, and what its output means. */
#pragma once

#include "adapter/read/adapter.h"
#include "checker/run/delay.h"
#include "system/process.h"

typedef struct {
    const char **items;
    size_t count;
} Lines;

typedef struct {
    Ending ending;
    int code;
    Lines build, run; /* what each step printed */
    bool build_failed;
} Output;

/* Writes the programs to one file, builds it and runs it. */
Output adapter_invoke(const Adapter *adapter, const char *const *programs, size_t count);

/* How the file as a whole ended. */
Run outcome_of_file(const Adapter *adapter, const Output *output);

/* What the first pattern that matches any of the lines says; a crash if none does. */
Run outcome_of_lines(const Adapter *adapter, Lines lines);

Run outcome_new(Outcome outcome, const char *detail);

/* The first line that the pattern matches, or NULL. */
const char *line_matching(const Adapter *adapter, Pattern pattern, Lines lines);

bool is_marker(const char *line);

/* The detail of a run that a signal ended. */
const char *killed_by(int signal);
