/* What a probing is asked for, and what it finds. */
#pragma once

#include "checker/probe/context/callers.h"
#include "checker/probe/prober/validate.h"

enum { DEFAULT_PROBES = 600, MAX_PROBES = 100000000 };

typedef struct {
    RunSettings run;
    uint32_t probes; /* contexts besides the empty one */
    Synchroniser *synchroniser;
    bool extensional; /* a claim with no derivation may be proved by evaluation or by rewriting */
    Callers callers;
    bool whole_program; /* nothing can be done with its result, so only the empty context counts */
    bool lists_new_errors; /* look for each distinct one, and not only the first */
} CheckOptions;

CheckOptions check_defaults(void);

/* Both programs in one context. */
typedef struct {
    const Expr *context; /* NULL if it is the empty one */
    Validation in;
    const Term *elaborated; /* the context, if the prober ran it */
    bool as_written;        /* on each side, the hole has the type of that side's program */
} Probe;

typedef enum { FAULT_PROGRAM, FAULT_CALLER } Fault;

typedef struct {
    const Probe *probe;
    Fault fault;
} NewError;

typedef Vec(NewError) NewErrorList;

typedef struct {
    const Probe *disagreement; /* where a simulator said false, if one did */
    const Probe *new_error;    /* where the left is ℧ and the right returns, if that was found */
    /* A caller of the user's whose `@A` seals other places in the two programs, so that the left's
     * result is lost or changed. No theorem covers it, so it is not a disagreement. */
    const Probe *moved_seal;
    const Probe *suspect;    /* where a run that did not finish may hide a new error */
    const Probe *unfinished; /* the first in which a run did not finish */
    /* If the options ask: one for each cast that is blamed, with that of `new_error` first. */
    NewErrorList new_errors;
    bool no_caller;  /* the left's type says that it has typed callers, but none could be built */
    uint32_t probes; /* how many contexts were tried besides the empty one */
    /* Of all the contexts: those in which a run did not finish, and those in which both did and
     * left no function or cell to look into. */
    uint32_t undecided, concluded;
    /* The first few contexts that reached something new and gave a result with no function or cell,
     * and a few short sequences. */
    Vec(const Expr *) samples;
} Probing;

/* Adds a context to `suspect`, `unfinished` and the last two counts. */
void probing_count(Probing *probing, const Probe *probe);

/* Runs were cut short, and none of the others came to an end that shows anything. */
static inline bool nothing_concluded(const Probing *probing) {
    return probing->undecided > 0 && probing->concluded == 0;
}

/* What a context must break to be a disagreement. */
typedef enum {
    PROBE_PRECISION, /* M ≲ N, or what a derivation promises; new errors are looked for too */
    PROBE_EQUALITY,  /* M ≈ N */
    PROBE_LOCKSTEP,  /* M ⊑ N in lock-step, as they are written */
} ProbeGoal;

/* Smaller budgets, for programs that should take not much longer than these runs did. */
RunSettings settings_near(RunSettings settings, const Run *left, const Run *right);
