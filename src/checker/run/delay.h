/* A closed program as an element of the delay monad Delay(Value + ℧): a machine that can be
 * advanced one θ at a time, and that remembers how far it has come. */
#pragma once

#include "checker/run/machine/run.h"
#include "checker/run/semantics/semantics.h"

typedef struct Machine Delay;

/* Compiles a closed, well-typed term. Nothing runs yet. If the semantics refuses the term, the
 * outcome is OUTCOME_REJECTED, and the site of the blame says where. */
Delay *delay_new(const Term *term, RunSettings settings);

/* The same for a term whose one free variable stands for the closed `program`. Each is compiled by
 * itself, so a program that is run in many contexts is compiled once. */
Delay *delay_in_context(const Term *context, const Term *program, RunSettings settings);

/* Whether the delay takes at least that many steps. It runs no further than it must. */
bool delay_reaches(Delay *delay, uint64_t steps);

/* How many steps it is known to take without running any further: all, if it diverges. */
uint64_t delay_steps_known(const Delay *delay);

/* The cast, `perturb`, read or `let rec` function that caused the last step taken. */
const Term *delay_cause(const Delay *delay);

/* Runs what is left. */
const Run *delay_finish(Delay *delay);

const Run *run_term(const Term *term, RunSettings settings);
