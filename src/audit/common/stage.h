/* Scratch copies of the user's program, and commands in them. */
#pragma once

#include "audit/common/language.h"
#include "system/process.h"

typedef struct {
    Language language;
    const char *file; /* as the user named it */
    const char *root; /* the resolved folder to copy, or NULL for the file alone */
    const char *path; /* of the file, within the copy */
} Stage;

/* `root` may be NULL. Fails if it does not hold the file. */
Stage stage_for(Language language, const char *file, const char *root);

typedef struct {
    Transcript transcript; /* with scratch paths taken out */
    bool in_build;         /* the build failed, so the command did not run */
} Performance;

/* In a fresh copy where the file has those contents: `build`, unless it is NULL, then `command`. */
Performance stage_perform(const Stage *stage, const Buffer *contents, const char *build,
                          const char *command);

bool transcript_succeeded(const Transcript *transcript);
