/* The state of one probing. It runs the contexts that the ways propose, keeps the budget, and
 * records what they show. */
#pragma once

#include "checker/probe/generate/builder.h"
#include "checker/probe/prober/coverage.h"
#include "checker/probe/prober/harness.h"
#include "checker/probe/prober/probing.h"
#include "checker/probe/prober/retry.h"

enum { PROBE_SEED = 1, LONGEST_CONTEXT = 64, MOST_SAMPLES = 16 };

typedef struct {
    const Validation *empty;
    CheckOptions options;
    ProbeGoal goal;
    const Type *hole; /* A ⊔ B */
    Harness harness;
    Mentions mentions;
    Coverage coverage;
    Set tried;
    Vec(const Probe *) interesting; /* each reached something new */
    uint32_t most_probes;           /* in all, by the end of the present way */
    uint64_t allowance;             /* the work that a run may cost on average */
    uint64_t work_left;
    uint64_t lockstep_work_left; /* for running M* and N*; without it, only M and N are run */
    Retries retries;
    /* New errors that show once the data around a function is looked at. They are listed last,
     * since a context that also uses the function says more. */
    NewErrorList behind_data;
    /* If the semantics converts values: contexts that ran to the end, to try those values in. */
    Vec(const Expr *) completed;
    Probing probing;
} Prober;

bool breaks_goal(const Validation *validation, ProbeGoal goal);

bool fails_only_on_the_left(const Validation *validation);

/* Of the runs of M and N. */
uint64_t plain_work(const Validation *validation);

/* Its runs, and a share for elaborating and searching. */
uint64_t validation_work(const Validation *validation);

/* A few probes are always made, however costly the programs are. */
bool prober_may_go_on(const Prober *prober);

/* Whether a longer context, of at most that length, could show more. `probe` may be NULL. */
bool probe_can_grow(const Probe *probe, int longest);

/* NULL if the context is ill typed, is not among the callers, or has been tried and led no further.
 */
const Probe *prober_try(Prober *prober, const Expr *context);

/* Runs a context without recording it. NULL if it is ill typed, or is not among the callers. `log`
 * may be NULL. */
Probe *prober_run(Prober *prober, const Expr *context, ComparisonLog *log);

/* Whether the left program gets through those bindings. */
bool prober_left_survives(Prober *prober, Bindings bindings);

bool prober_shows_new_error(Prober *prober, const Probe *probe);

/* A probe that shows one, with whose fault it is. */
NewError prober_new_error(const Prober *prober, const Probe *probe);

/* Whether only the left fails, and in a way that the list of new errors lacks. */
bool prober_wants_new_error(const Prober *prober, const Probe *probe);

/* Lists it if it is wanted and shows one, or keeps it in `behind_data`. The work is not counted, so
 * no search is changed. */
void prober_list_new_error(Prober *prober, const Probe *probe);

/* Records the context only if it breaks the goal or shows a new error, and is otherwise NULL. It
 * is not counted among the probes. */
const Probe *prober_confirm(Prober *prober, const Expr *context);

ArgumentBuilder prober_builder(const Prober *prober, Chooser *chooser);

/* The probe's context with one more use at its end; see context_grow. */
const Expr *prober_grown(const Prober *prober, const Probe *probe, Chooser *chooser,
                         uint32_t breaks);

/* Grows a context until its result holds no function or cell: at random, or else in the simplest
 * way. Returns the last probe. `probe` may be NULL. */
const Probe *prober_complete(Prober *prober, const Probe *probe, Random *random);

/* prober_try, and then the simplest completion. */
const Probe *prober_try_to_end(Prober *prober, const Expr *context);
