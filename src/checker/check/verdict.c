/* A claim is attacked from two sides. The search looks for a derivation, which the kernel
 * checks, and probing looks for a context in which the two programs disagree. A proof alone is
 * `proved`, a disagreement alone is `refuted`, neither is `unproved`, and both is a `violation`:
 * the semantics lacks graduality. */
#include "checker/check/verdict.h"

#include "checker/check/moved_seal.h"
#include "checker/grift/mismatch.h"
#include "checker/probe/context/context.h"
#include "checker/run/semantics/refusal.h"

#define X(constant, name) [constant] = (name),
const char *const VERDICT_NAMES[] = {VERDICTS(X)};
#undef X

/* Another implementation may print two values alike, such as a pair and a list, or a list and a
 * cell. So our own runs must say that they are the same. */
static bool only_printed_alike(const Verdict *v) {
    const Validation *empty = &v->empty;
    return empty->left_run->by_adapter &&
           runs_bisimilar(run_term(empty->left, v->options.run),
                          run_term(empty->right, v->options.run)) != TRUTH_TRUE;
}

/* M ⊑ N is a claim only if the types are in that order. Then ℧ is below everything, and otherwise
 * the runs must agree, and leave nothing to look inside. */
static bool settled_by_evaluation(const Verdict *v) {
    if (!type_below(v->empty.left->type, v->empty.right->type))
        return false;
    return v->empty.left_run->outcome == OUTCOME_ERROR ||
           (v->empty.below == TRUTH_TRUE && verdict_runs_are_conclusive(v) &&
            !only_printed_alike(v));
}

static bool runs_naturally(const Verdict *v) {
    return v->options.run.semantics == &NATURAL && !v->empty.left_run->by_adapter;
}

/* The laws are those of `natural`. A claim that has been refuted is tried too, to test them. */
static const Rewriting *rewriting_for(const Verdict *v) {
    return runs_naturally(v) ? prove_by_rewriting(v->empty.left, v->empty.right) : NULL;
}

static void explain_in_grift(Explanation *why, const Claim *claim) {
    GriftMismatch found = grift_mismatch(claim->left.parsed.grift, claim->right.parsed.grift);
    why->reason = "the casts here cannot be matched";
    if (!found.reason)
        return;
    why->left = found.left;
    why->right = found.right;
    why->reason = found.reason;
}

void verdict_conclude(Verdict *v) {
    const Validation *empty = &v->empty;
    bool has_proof = empty->proof;
    if (!empty->proof) {
        v->mismatch =
            explain(empty->left, empty->right, empty->mismatch, claim_says_int(&v->claim));
        if (v->claim.left.parsed.grift && v->claim.right.parsed.grift)
            explain_in_grift(&v->mismatch, &v->claim);
        if (v->mismatch.moved_seal && v->claim.left.parsed.source)
            explain_moved_seal(&v->mismatch, &v->claim, empty->mismatch.left);
    }
    if (!empty->proof && v->options.extensional) {
        bool settled = settled_by_evaluation(v);
        v->rewriting = settled ? NULL : rewriting_for(v);
        has_proof = settled || v->rewriting;
    }
    if (has_proof)
        v->kind = v->probing.disagreement ? VERDICT_VIOLATION : VERDICT_PROVED;
    else
        v->kind = v->probing.disagreement ? VERDICT_REFUTED : VERDICT_UNPROVED;
}

void require_claim_runnable(const Claim *claim, const Semantics *semantics) {
    require_runnable(semantics, claim->left.parsed.source, claim->left.term);
    require_runnable(semantics, claim->right.parsed.source, claim->right.term);
}

CheckOptions options_for_claim(const Claim *claim, CheckOptions options) {
    if (!claim->left.parsed.grift)
        return options;
    if (options.callers.kind == CALLERS_WRITTEN)
        fail("a Grift program is a whole program, so it can have no file of callers");
    options.whole_program = true;
    options.run.keeps_first_cell = true;
    return options;
}

Verdict check_claim(Claim claim, CheckOptions options) {
    options = options_for_claim(&claim, options);
    require_claim_runnable(&claim, options.run.semantics);
    Verdict v = {.claim = claim, .options = options};
    v.empty = validate(claim.left.term, claim.right.term, options.run, options.synchroniser);
    options.lists_new_errors = true;
    v.probing = probe(&v.empty, options, PROBE_PRECISION);
    verdict_conclude(&v);
    return v;
}

const char *const NEW_ERRORS_NAMES[] = {"none", "found", "unknown"};

NewErrors verdict_new_errors(const Verdict *v) {
    if (v->probing.new_error)
        return NEW_ERRORS_FOUND;
    if (v->probing.suspect || v->probing.no_caller || nothing_concluded(&v->probing))
        return NEW_ERRORS_UNKNOWN;
    return NEW_ERRORS_NONE;
}

/* Another implementation only prints its result, so our own run must say what could be in it. */
static bool may_hold_function(const Verdict *v, const Term *term, const Run *run) {
    if (run->outcome != OUTCOME_VALUE)
        return false;
    if (run->by_adapter)
        run = run_term(term, v->options.run);
    return run->outcome != OUTCOME_VALUE || value_is_higher_order(run->value);
}

bool verdict_runs_are_conclusive(const Verdict *v) {
    const Validation *empty = &v->empty;
    return run_finished(empty->left_run) && run_finished(empty->right_run) &&
           !may_hold_function(v, empty->right, empty->right_run);
}

const char *const BASIS_NAMES[] = {NULL, "derivation", "evaluation", "rewriting", "testing"};

Basis verdict_basis(const Verdict *v) {
    if (v->kind != VERDICT_PROVED)
        return BASIS_NONE;
    if (!v->empty.proof)
        return v->rewriting ? BASIS_REWRITING : BASIS_EVALUATION;
    if (runs_naturally(v))
        return BASIS_DERIVATION;
    if (v->empty.left_run->outcome == OUTCOME_ERROR || verdict_runs_are_conclusive(v))
        return BASIS_EVALUATION;
    return BASIS_TESTING;
}

const char *theorem_for_derivation(const Claim *claim) {
    return term_has_perturb(claim->right.term) ? NULL : "graduality";
}

const char *verdict_theorem(const Verdict *v) {
    return verdict_basis(v) == BASIS_DERIVATION ? theorem_for_derivation(&v->claim) : NULL;
}

Basis verdict_basis_if_extensional(const Verdict *v) {
    if (v->kind != VERDICT_UNPROVED || v->options.extensional)
        return BASIS_NONE;
    if (settled_by_evaluation(v))
        return BASIS_EVALUATION;
    return rewriting_for(v) ? BASIS_REWRITING : BASIS_NONE;
}

Judgment verdict_judgment(const Verdict *v) {
    if (v->rewriting)
        return v->rewriting->judgment;
    return (Judgment){v->empty.proof, v->empty.left, v->empty.right};
}

Culprits verdict_culprits(const Verdict *v, const Probe *probe) {
    if (probe->in.left_run->by_adapter)
        return (Culprits){0};
    if (v->claim.left.parsed.grift)
        return find_grift_culprits(&v->claim.left, v->options.run, v->claim.right.parsed.grift);
    if (probe->as_written)
        return find_culprits_in_caller(&v->claim.left, probe->context, v->options.run,
                                       v->claim.right.parsed.expr);
    const Type *hole = type_join(v->empty.left->type, v->empty.right->type);
    FailingRun failing = {&v->claim.left,
                          probe->context ? context_elaborate(probe->context, hole) : NULL,
                          v->options.run};
    return find_culprits(failing, v->claim.right.parsed.expr);
}

const Probe *verdict_witness(const Verdict *v) {
    const Probe *probe = v->probing.disagreement;
    return probe && probe->in.below == TRUTH_FALSE ? probe : NULL;
}

static Truth unless_broken(Truth in_empty_context, Truth in_probe) {
    return in_probe == TRUTH_FALSE ? TRUTH_FALSE : in_empty_context;
}

Agreement verdict_agreement(const Verdict *v) {
    const Validation *probe = v->probing.disagreement ? &v->probing.disagreement->in : &v->empty;
    return (Agreement){unless_broken(v->empty.lockstep, probe->lockstep),
                       unless_broken(v->empty.left_bisimilar, probe->left_bisimilar),
                       unless_broken(v->empty.right_bisimilar, probe->right_bisimilar)};
}
