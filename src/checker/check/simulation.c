/* The two runs decide a relation if they end in plain data. If they end in functions, probing
 * applies those to arguments and compares again, so one context can refute the relation, while
 * "holds" means that none of those tried did. */
#include "checker/check/simulation.h"

#include "base/fail.h"
#include "checker/probe/context/context.h"
#include "checker/prove/shadow.h"
#include "trusted/elab/elab.h"

/* `term` cast up to `type`, and made to wait wherever the same cast of `other` takes a step. */
static const Term *in_step_with(const Term *term, const Term *other, const Type *type) {
    const Deriv *c = deriv_between(other->type, type);
    return term_perturb(push(c, shadow(c, UP)), cast_through_join(term, type, (Span){0}));
}

/* A context casts both programs to one type, and the steps of those casts are not the programs'
 * own. So each side gets the shadow of the other's cast, as in the rules UpL and UpR. */
static Simulation simulate_lockstep(const Validation *empty, CheckOptions options) {
    Simulation s = {.holds = empty->lockstep_as_written};
    Validation start = *empty;
    bool needs_casts = !options.whole_program && empty->left->type != empty->right->type &&
                       s.holds == TRUTH_TRUE && empty->left_run->outcome == OUTCOME_VALUE &&
                       context_can_grow(empty->left_run, empty->right_run);
    if (needs_casts && options.run.semantics != &NATURAL)
        return (Simulation){.holds = TRUTH_UNKNOWN}; /* only `natural` has shadows */
    if (needs_casts) {
        const Type *type = type_join(empty->left->type, empty->right->type);
        start.left = in_step_with(empty->left, empty->right, type);
        start.right = in_step_with(empty->right, empty->left, type);
    }
    s.probing = probe(&start, options, PROBE_LOCKSTEP);
    return s;
}

static Simulation probed(const Validation *empty, Relation relation, CheckOptions options) {
    switch (relation) {
    case RELATION_LOCKSTEP: return simulate_lockstep(empty, options);
    case RELATION_BISIMILAR:
        return (Simulation){runs_bisimilar(empty->left_run, empty->right_run),
                            probe(empty, options, PROBE_EQUALITY)};
    case RELATION_BELOW: return (Simulation){empty->below, probe(empty, options, PROBE_PRECISION)};
    }
    UNREACHABLE();
}

Simulation simulate(const Validation *empty, Relation relation, CheckOptions options) {
    if (empty->left_run->outcome != OUTCOME_VALUE)
        options.probes = 0; /* the left gives no function to look into */
    Simulation s = probed(empty, relation, options);
    if (s.probing.disagreement)
        s.holds = TRUTH_FALSE;
    else if (s.probing.probes > 0 && nothing_concluded(&s.probing))
        s.holds = TRUTH_UNKNOWN;
    return s;
}
