/* The main job: is M ⊑ N? */
#pragma once

#include "checker/check/culprit.h"
#include "checker/probe/probe.h"
#include "checker/prove/explain.h"
#include "checker/prove/rewriting.h"
#include "trusted/elab/elab.h"

#define VERDICTS(X)                                                                                \
    X(VERDICT_PROVED, "proved")       /* a proof, and no simulator disagrees */                    \
    X(VERDICT_REFUTED, "refuted")     /* no proof, and a witness */                                \
    X(VERDICT_VIOLATION, "violation") /* a proof, and a simulator disagrees */                     \
    X(VERDICT_UNPROVED, "unproved")   /* neither */

#define X(constant, name) constant,
typedef enum { VERDICTS(X) } VerdictKind;
#undef X

enum { VERDICT_COUNT = VERDICT_UNPROVED + 1 };
extern const char *const VERDICT_NAMES[VERDICT_COUNT];

typedef struct {
    VerdictKind kind;
    Claim claim;
    CheckOptions options;
    Validation empty;           /* in the empty context */
    Explanation mismatch;       /* if there is no derivation */
    const Rewriting *rewriting; /* if `extensional` found one */
    Probing probing;
} Verdict;

/* Fails at any form that the semantics does not run. */
void require_claim_runnable(const Claim *claim, const Semantics *semantics);

/* The options as they apply to that claim. Fails if they cannot. */
CheckOptions options_for_claim(const Claim *claim, CheckOptions options);

Verdict check_claim(Claim claim, CheckOptions options);

/* Fills in `kind`, `mismatch` and `rewriting` from the rest. */
void verdict_conclude(Verdict *verdict);

typedef enum { NEW_ERRORS_NONE, NEW_ERRORS_FOUND, NEW_ERRORS_UNKNOWN } NewErrors;

extern const char *const NEW_ERRORS_NAMES[NEW_ERRORS_UNKNOWN + 1];

/* Unknown if none was found, but one may lie behind a run that did not finish. */
NewErrors verdict_new_errors(const Verdict *verdict);

/* What `proved` rests on. A derivation counts by itself only under `natural`. */
typedef enum {
    BASIS_NONE, /* it is not proved */
    BASIS_DERIVATION,
    BASIS_EVALUATION, /* finished runs settle it, and no context could show more */
    BASIS_REWRITING,  /* M ≈ M' ⊑ N' ≈ N, by the laws of `natural` */
    BASIS_TESTING,
} Basis;

extern const char *const BASIS_NAMES[BASIS_TESTING + 1];

Basis verdict_basis(const Verdict *verdict);

/* The theorem of theory/Statements.v that applies to a derivation of the claim, or NULL. No rule
 * relates a `perturb`, but ErrBot does not look at its right term, which may hold one. */
const char *theorem_for_derivation(const Claim *claim);

/* The theorem that `proved` follows from with nothing else assumed, or NULL. */
const char *verdict_theorem(const Verdict *verdict);

/* What `extensional` would prove an unproved claim by; otherwise BASIS_NONE. It searches, so only
 * a report should ask. */
Basis verdict_basis_if_extensional(const Verdict *verdict);

/* The derivation that the proof has or ends with. Its `proof` is NULL if there is none. */
Judgment verdict_judgment(const Verdict *verdict);

/* Whether the runs in the empty context show all that any context could. */
bool verdict_runs_are_conclusive(const Verdict *verdict);

/* The annotations of the left program that cause one of the new errors. */
Culprits verdict_culprits(const Verdict *verdict, const Probe *new_error);

/* The disagreement, if it is that M ≲ N is false. */
const Probe *verdict_witness(const Verdict *verdict);

/* The three answers about M ≈ M* ⊑ N* ≈ N: those of the empty context, unless a probe broke one. */
typedef struct {
    Truth lockstep, left_bisimilar, right_bisimilar;
} Agreement;

Agreement verdict_agreement(const Verdict *verdict);

static inline bool claim_says_int(const Claim *claim) {
    return claim->left.parsed.says_int || claim->right.parsed.says_int;
}
