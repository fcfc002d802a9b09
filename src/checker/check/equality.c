/* Two terms are equal if β and η rewrite them to one term. If they do not, a context that tells
 * them apart refutes the equation. Those laws hold only under `natural`, so under another
 * semantics an equation is never proved. */
#include "checker/check/equality.h"

#include "base/fail.h"
#include "trusted/core/print_type.h"

EqualityVerdict check_equality(Claim claim, CheckOptions options) {
    require_claim_runnable(&claim, options.run.semantics);
    const Term *m = claim.left.term;
    const Term *n = claim.right.term;
    bool as_int = claim_says_int(&claim);
    if (m->type != n->type)
        fail_at(claim.right.parsed.source, n->span,
                "equal terms have equal types, but this has type %s and the other has %s",
                quote_type(n->type, as_int), quote_type(m->type, as_int));
    EqualityVerdict v = {.kind = VERDICT_PROVED, .claim = claim, .proof = prove_by_beta_eta(m, n)};
    if (v.proof.found && options.run.semantics == &NATURAL)
        return v;
    v.empty = validate_runs(m, n, options.run);
    v.probing = probe(&v.empty, options, PROBE_EQUALITY);
    v.kind = v.probing.disagreement ? VERDICT_REFUTED : VERDICT_UNPROVED;
    return v;
}
