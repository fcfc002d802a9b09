/* How the run of a translated program ended, in Grift's words. */
#pragma once

#include "checker/grift/grift.h"
#include "checker/run/machine/run.h"

/* The program's own value, cut off at `limit` bytes; NULL unless it returned. */
const char *grift_value_text(const Run *run, size_t limit);

/* The line that Grift prints for a result, such as "Int : 3". The run must have returned. */
const char *grift_result_line(const Grift *grift, const Run *run);

/* What it printed, however it ended, if the run had `keeps_first_cell`. */
Buffer grift_output(const Run *run);

typedef struct {
    Span span;
    const char *message;
    const char *label;        /* NULL unless an ascription with a label is blamed */
    const char *wanted, *got; /* types; NULL unless a cast failed */
} GriftBlame;

GriftBlame grift_blame(const Grift *grift, const Blame *blame);
