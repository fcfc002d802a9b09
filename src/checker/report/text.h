/* Runs and probes, for people. */
#pragma once

#include "checker/check/verdict.h"
#include "checker/print/print.h"
#include "checker/report/style.h"
#include "checker/run/trace.h"

/* Cut off after `limit` bytes. */
const char *expr_text(const Expr *e, Layout layout, size_t limit);

/* The name of the run's outcome, in its colour. */
const char *outcome_word(const Page *page, const Run *run);

/* "⇓ 2 in 1 step", "⇓ ℧ in 0 steps", "diverges", ... */
const char *run_phrase(const Page *page, const Run *run);

/* These speak the program's own syntax. The value is NULL unless the run returned. */
const char *program_phrase(const Page *page, const Parsed *program, const Run *run);
const char *program_value_text(const Parsed *program, const Run *run, size_t limit);
const char *program_type_text(const Program *program, bool as_int);

/* How the types of a claim are related by `c`, which is its derivation's. */
const char *precision_text(const Page *page, const Claim *claim, const Deriv *c);

/* Why a run ended in ℧, and who is to blame. */
const char *blame_sentence(const Blame *blame, bool as_int);

/* Why there is a cast where no type was written, and how to avoid it. NULL if that needs no saying.
 */
const char *blame_advice(const Blame *blame, bool as_int);

/* Rows that show where a run of that program ended in ℧. Nothing if it did not. */
void say_blame(Page *page, const Parsed *program, const Run *run);

/* The outcome, type and steps of one program. */
void say_run(Page *page, const Program *program, const Run *run);

void say_trace(Page *page, const Program *program, const Trace *trace);

/* "holds", "fails" or "unknown". */
const char *truth_word(const Page *page, Truth truth);

const char *verdict_word(const Page *page, VerdictKind kind);

/* The row "left ..., right ...", after its label. */
void say_both_runs(Page *page, const Claim *claim, const Run *left, const Run *right);

/* Rows that show where the outputs of two Grift programs part, if both returned and they do. */
void say_output_difference(Page *page, const Claim *claim, const Run *left, const Run *right);

/* Rows that show a context, and what both programs do in it. */
void say_probe(Page *page, const Claim *claim, const Probe *probe);

/* Rows that say how many contexts were left undecided, and what may settle them. */
void say_unknown(Page *page, const Claim *claim, const Probing *probing);

/* The row "witness", whether or not one was found. */
void say_witness(Page *page, const Claim *claim, const Probing *probing);

/* "the 12 contexts tried", and how many of them were undecided if any were. */
const char *contexts_tried(const Probing *probing);

/* What follows that where nothing was found; empty if the results hold nothing to probe. */
const char *probes_advice(const Probing *probing);

void say_culprits(Page *page, const Parsed *program, Culprits culprits);

const char *program_name(const Program *program);
