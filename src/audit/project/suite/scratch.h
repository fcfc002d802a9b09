/* The scratch copies of a project, one for each worker. Each is made when it is first needed. */
#pragma once

#include "audit/project/suite/language.h"

typedef struct {
    const ProjectLanguage *language;
    const char *root; /* resolved */
    Texts files;      /* the audited ones, from the root */
    const char *run;  /* the user's test command, or NULL */
    Texts ignore;     /* patterns of the lines of output that are not compared */
    uint32_t jobs;
    uint64_t milliseconds; /* for one run of the tests; 0 to go by the first run */
} ScratchSettings;

typedef struct Scratch Scratch;

/* The copies last as long as `body`, however it ends. Signals are caught meanwhile, as
 * interrupt_deferred does. */
void scratch_with(ScratchSettings settings, void (*body)(Scratch *, void *), void *data);
