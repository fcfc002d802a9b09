/* The workers' copies of a project, each made when it is first needed, and commands in them. */
#pragma once

#include <jansson.h>

#include "audit/project/suite/language.h"
#include "system/process.h"
#include "system/snapshot.h"

typedef struct {
    const ProjectLanguage *language;
    const char *root; /* resolved */
    Texts files;      /* the audited ones, from the root */
    const char *run;  /* the user's test command, or NULL */
    Texts ignore;     /* patterns of the lines of output that are not compared */
    uint32_t jobs;
    uint64_t milliseconds; /* for one run of the tests; 0 leaves it to the adapter */
} ScratchSettings;

typedef struct {
    const char *home;   /* holds the rest, and the worker's other files */
    const char *folder; /* the copy of the root */
    const char *run;    /* a folder that is emptied whenever the copy is restored */
    Snapshot *snapshot;
} Copy;

typedef struct {
    ScratchSettings settings;
    const char *folder;
    Copy *copies;
    Vec(const Regex *) ignored;
} Scratch;

/* That worker's copy, as the user has the project. */
const Copy *copy_restored(Scratch *scratch, size_t worker);

void copy_put(const Scratch *scratch, const Copy *copy, const char *path, Buffer contents);

/* The text, with nothing in it that tells one copy from another. */
const char *without_copy(const Copy *copy, const char *text);

/* Writes the request, with the keys that every one has unless `keys` has them. Every verb but
 * `test` prints to the file that copy_lines names. */
ShellCommand copy_command(const Scratch *scratch, const Copy *copy, const char *verb, json_t *keys);
const char *copy_lines(const Copy *copy);

typedef struct {
    ShellCommand command; /* one with no text is passed over */
    Transcript said;
    uint64_t milliseconds;
} Errand;

/* Runs them all at once. */
void errands_run(Errand *errands, size_t count);

/* Why a verb other than `test` failed, in the helper's own words. */
const char *verb_complaint(const Copy *copy, const char *verb, Transcript said);

json_t *json_texts(Texts texts);
