/* No one normal form suits every claim: a law may apply on one side and, because of a cast that can
 * fail, not on the other. So each side is simplified in stages that change it more and more, and a
 * derivation is looked for between every stage of the left and every stage of the right. Where a
 * form of η still faces something else, the last two stages are η-expanded to match. */
#include "checker/prove/rewriting.h"

#include "base/fail.h"
#include "checker/prove/search.h"
#include "checker/prove/simplify.h"

/* The side as it is written, and after each Extent. */
enum { STAGES = EXTENT_ALL + 2, MOST_EXPANSIONS = 6 };

static RewritingSteps joined(RewritingSteps first, RewritingSteps second) {
    RewritingSteps steps = {0};
    for (size_t i = 0; i < first.count + second.count; i++)
        VEC_PUSH(&steps, i < first.count ? first.items[i] : second.items[i - first.count]);
    return steps;
}

static const Rewriting *derived(const Rewritten *left, const Rewritten *right) {
    const Proof *proof = search(left->term, right->term, &(Mismatch){0});
    if (!proof)
        return NULL;
    Rewriting *found = NEW(Rewriting);
    found->judgment = (Judgment){proof, left->term, right->term};
    found->steps = joined(left->steps, right->steps);
    return found;
}

/* A copy that can take steps of its own. */
static Rewritten branched(const Rewritten *side) {
    Rewritten copy = *side;
    copy.steps = joined(side->steps, (RewritingSteps){0});
    return copy;
}

/* Tries each round of expansion as it is, and then simplified. */
static const Rewriting *derived_after_expanding(Rewritten left, Rewritten right) {
    for (int round = 0; round < MOST_EXPANSIONS; round++) {
        size_t steps = left.steps.count + right.steps.count;
        expand_to_match(&left, &right);
        if (left.steps.count + right.steps.count == steps)
            break;
        const Rewriting *found = derived(&left, &right);
        if (found)
            return found;
        simplify(&left, EXTENT_ALL);
        simplify(&right, EXTENT_ALL);
        found = derived(&left, &right);
        if (found)
            return found;
    }
    return NULL;
}

static bool is_new(const Rewritten *stages, int stage) {
    return stage == 0 || stages[stage].term != stages[stage - 1].term;
}

static const Rewriting *derived_at(const Rewritten *left, int i, const Rewritten *right, int j) {
    return is_new(left, i) && is_new(right, j) ? derived(&left[i], &right[j]) : NULL;
}

static const Rewriting *find(const Term *m, const Term *n) {
    Rewritten left[STAGES] = {{.term = m}};
    Rewritten right[STAGES] = {{.term = n, .on_right = true}};
    const Rewriting *found = NULL;
    for (int stage = 1; stage < STAGES && !found; stage++) {
        left[stage] = left[stage - 1];
        simplify(&left[stage], (Extent)(stage - 1));
        for (int j = 0; j < stage && !found; j++)
            found = derived_at(left, stage, right, j);
        if (found)
            break;
        right[stage] = right[stage - 1];
        simplify(&right[stage], (Extent)(stage - 1));
        for (int i = 0; i <= stage && !found; i++)
            found = derived_at(left, i, right, stage);
    }
    for (int stage = STAGES - 2; stage < STAGES && !found; stage++)
        found = derived_after_expanding(branched(&left[stage]), branched(&right[stage]));
    return found;
}

typedef struct {
    const Term *sides[2];
    const Rewriting *found;
} Submission;

static void look(void *data) {
    Submission *s = data;
    s->found = find(s->sides[0], s->sides[1]);
}

static void ask_the_kernel(void *data) {
    Submission *s = data;
    kernel_take_steps(s->sides, s->found->steps, &(size_t){0});
    kernel_check_precision(s->found->judgment.proof, s->sides[0], s->sides[1], NULL);
}

const Rewriting *prove_by_rewriting(const Term *left, const Term *right) {
    Submission s = {{left, right}, NULL};
    /* No law changes a type. A limit that the search meets only means that it found nothing. */
    if (!type_below(left->type, right->type) || attempt_input(look, &s) || !s.found)
        return NULL;
    insist("the kernel refused the rewriting that was found", ask_the_kernel, &s);
    return s.found;
}
