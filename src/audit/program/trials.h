/* Running variants, each of them once, and several at a time. Every function that runs one raises
 * FAILURE_INTERRUPTED once system/interrupt.h has recorded a signal. */
#pragma once

#include "audit/common/output.h"
#include "audit/program/behaviour.h"

/* The first line where a variant's output is not the program's. */
typedef struct {
    size_t number; /* from 1; 0 if there is none */
    OutputLine program, variant;
} Parting;

/* There may be thousands, so a trial is compared where it runs, and keeps little of its output. */
typedef struct {
    SiteSet choice;
    Behaviour behaviour; /* with no `masked` or `demands`, and no `output` if that was long */
    Contrast contrast;
    Parting parting;
} Trial;

typedef Vec(const Trial *) TrialList;

typedef struct Trials {
    const Stage *stage;
    const Subject *subject;
    uint32_t jobs;
    void (*watch)(void *data, const struct Trials *trials); /* called as work starts and ends */
    void *watcher;
    const char *activity;    /* for whoever watches */
    Behaviour program;       /* as it stands; set it before asking for a trial */
    const Behaviour *second; /* of the second file, if its differences are on trust; or NULL */
    TrialList asked;         /* in order, which does not depend on `jobs` */
    TrialList foreseen;
} Trials;

/* Two runs of the program as it stands, with all of their output. */
const Behaviour *trials_run_program(Trials *trials);

/* Runs each variant afresh; the empty choice is the program. An output is kept if it is short, or
 * if it has at most `room` bytes. */
const Trial *trials_run(Trials *trials, const SiteSet *choices, size_t count, size_t room);

/* Of a file with any contents, after `build` unless that is NULL. */
Behaviour trials_observe(const Trials *trials, Buffer contents, const char *build);

const Trial *trial_of(Trials *trials, SiteSet choice);

bool trials_have_asked(const Trials *trials, SiteSet choice);

/* A guess at what will be asked next, in order. As many as there are jobs are run at once, unless
 * the first has been run already. */
void trials_foresee(Trials *trials, const SiteSet *choices, size_t count);

/* Whether it says anything about the annotations that it loosens. */
bool trial_ran(const Trial *trial);
