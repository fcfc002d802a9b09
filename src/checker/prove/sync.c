/* A congruence rule keeps both programs as they are. A cast rule has a cast on one side only, so
 * the other side is given that cast's shadow, moved to its own type. */
#include "checker/prove/sync.h"

#include "checker/prove/shadow.h"

static Synced sync_parts(Judgment j) {
    const Term **left = PARTS_ROOM(Term, j.left->arity);
    const Term **right = PARTS_ROOM(Term, j.right->arity);
    uint64_t perturbations = 0;
    for (uint32_t i = 0; i < j.proof->arity; i++) {
        Synced part = synchronise(judgment_premise(j, i));
        left[i] = part.left;
        right[i] = part.right;
        perturbations += part.perturbations;
    }
    if (perturbations == 0)
        return (Synced){j.left, j.right, 0};
    return (Synced){term_rebuilt(j.left, left), term_rebuilt(j.right, right), perturbations};
}

static const Term *perturbed(Synced *synced, const Pert *k, const Term *term) {
    synced->perturbations += k != ID;
    return k == ID ? term : term_perturb(k, term);
}

/* UpL and DnL. The shadow is at the cast's source, which is below the right term's type. */
static Synced sync_left_cast(Judgment j) {
    Synced s = synchronise(judgment_premise(j, 0));
    const Deriv *along = j.left->kind == TERM_UP ? j.proof->premises[0]->c : j.proof->c;
    const Pert *k = push(along, shadow(j.left->cast, term_direction(j.left)));
    s.left = term_rebuilt(j.left, &s.left);
    s.right = perturbed(&s, k, s.right);
    return s;
}

/* UpR and DnR. The shadow is at the cast's source, which is above the left term's type. */
static Synced sync_right_cast(Judgment j) {
    Synced s = synchronise(judgment_premise(j, 0));
    const Deriv *along = j.right->kind == TERM_UP ? j.proof->premises[0]->c : j.proof->c;
    const Pert *k = pull(along, shadow(j.right->cast, term_direction(j.right)));
    s.left = perturbed(&s, k, s.left);
    s.right = term_rebuilt(j.right, &s.right);
    return s;
}

Synced synchronise(Judgment j) {
    Rule rule = j.proof->rule;
    if (j.proof->arity == 0)
        return (Synced){j.left, j.right, 0};
    if (rule == RULE_EQUIV)
        return synchronise(judgment_premise(j, 0));
    if (rule_is_congruence(rule))
        return sync_parts(j);
    return rule == RULE_UP_L || rule == RULE_DN_L ? sync_left_cast(j) : sync_right_cast(j);
}
