/* What an audit needs to know of a language: the `audit` section of its adapter. */
#pragma once

#include "adapter/read/adapter.h"

typedef struct {
    const char *lister, *build; /* commands, which may be NULL */
    const char *run;            /* NULL if the adapter audits only projects */
    const char *folder;         /* the adapter's */
    const char *origin;         /* the folder of the file under audit; stage_for sets it */
    uint64_t milliseconds;
    const Regex *error, *rejected, *crash, *limit; /* NULL for one that is left out */
    const Regex *demands; /* a warning that the language wants an annotation as it was */
    bool ignores_status;  /* as a `run` section does: only the patterns say how a run ended */
} Language;

/* Falls back on the `run` section. Fails, with a position, on what it does not understand. */
Language language_of(const Adapter *adapter);

/* `command` for the file at that path within the copy. */
const char *language_command(const Language *language, const char *command, const char *path);
