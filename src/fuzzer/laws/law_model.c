/* The laws about single casts and perturbations (sections 5.2 and 5.3). Each takes a program of
 * type A and a random c : A ⊑ B, and observes the results by calling them. */
#include "fuzzer/laws/law.h"

#include "checker/prove/normalise.h"
#include "checker/prove/search.h"
#include "checker/prove/shadow.h"
#include "checker/prove/sync.h"
#include "fuzzer/generate/type.h"

static const Span NOWHERE = {0, 0};

enum { DERIVATION_DEPTH = 3 };

static const Deriv *some_deriv_from(Random *random, const Type *a) {
    return random_deriv(random, a, loosen_type(random, a, 35), DERIVATION_DEPTH);
}

/* A derivation into the same type from another, so that its downcast may fail. */
static const Deriv *maybe_misdirected(const Ingredients *from, const Deriv *c) {
    const Type *other =
        type_meet(mutate_type(from->random, from->grammar->types, c->source), c->target);
    if (!other || !random_percent(from->random, 35))
        return c;
    return random_deriv(from->random, other, c->target, DERIVATION_DEPTH);
}

static const Term *cast(Direction direction, const Deriv *c, const Term *term) {
    return term_cast(direction, c, term, NOWHERE);
}

static Question observed(const Ingredients *from, Asked asked, const Term *left,
                         const Term *right) {
    if (!left->type->higher_order)
        return question_about(asked, left, right);
    const Term *observer = observer_of(from, left->type);
    return question_about(asked, term_app(observer, left, NOWHERE),
                          term_app(observer, right, NOWHERE));
}

/* The same for two terms that are best observed at a more precise type. */
static Question observed_at(const Ingredients *from, Asked asked, const Type *type,
                            const Term *left, const Term *right) {
    if (!type->higher_order)
        return question_about(asked, left, right);
    return observed(from, asked, cast_through_join(left, type, NOWHERE),
                    cast_through_join(right, type, NOWHERE));
}

/* dn[c] up[c] M ≈ M, and up[c] dn[c] N ≲ N */
Question question_for_retraction(const Ingredients *from, Question q) {
    const Term *m = q.left.term;
    const Deriv *c = some_deriv_from(from->random, m->type);
    const Term *n = cast(UP, c, m);
    if (random_percent(from->random, 50))
        return observed(from, ASK_BISIMILAR, cast(DOWN, c, n), m);
    c = maybe_misdirected(from, c);
    return observed_at(from, ASK_BELOW, m->type, cast(UP, c, cast(DOWN, c, n)), n);
}

/* c ≡ d if they have the same ends, and then their casts are ≈. */
Question question_for_thinness(const Ingredients *from, Question q) {
    const Term *m = q.left.term;
    const Deriv *c = some_deriv_from(from->random, m->type);
    Direction direction = random_percent(from->random, 50) ? UP : DOWN;
    if (direction == DOWN) {
        m = cast(UP, c, m);
        c = maybe_misdirected(from, c);
    }
    const Deriv *d = random_deriv(from->random, c->source, c->target, DERIVATION_DEPTH);
    q = observed_at(from, ASK_BISIMILAR, c->source, cast(direction, c, m), cast(direction, d, m));
    if (!prove_equiv(c, d))
        q.broken = "the equations do not join the two derivations";
    return q;
}

static const Term *parameter(const Type *type) {
    return term_var(0, type, NOWHERE);
}

/* A side of a square: fun x : A . body */
static const Term *side(const Term *body) {
    return term_fun(NULL, body->parts[0]->type, body, NOWHERE);
}

static const Term *cast_side(Direction direction, const Deriv *c) {
    return side(cast(direction, c, parameter(cast_input(c, direction))));
}

static const Term *perturbed_side(const Pert *k, const Type *type) {
    return side(term_perturb(k, parameter(type)));
}

/* fun h . observer (h input), for a side of a square to stand in as h. */
static const Term *harness(const Term *side_term, const Term *input, const Term *observer) {
    const Type *type = side_term->type;
    const Term *output =
        term_app(parameter(type), cast_through_join(input, domain_of(type), NOWHERE), NOWHERE);
    return term_fun(
        NULL, type,
        term_app(observer, cast_through_join(output, domain_of(observer->type), NOWHERE), NOWHERE),
        NOWHERE);
}

/* A square says that related inputs give related outputs, in lock-step. The two harnesses are
 * synchronised, so they supply such inputs and observe the outputs without a step of difference,
 * and any that remains is the square's. */
static Question square(const Ingredients *from, const Term *input, const Term *left,
                       const Term *right) {
    const Term *observer = observer_of(from, codomain_of(left->type));
    Judgment j = {NULL, harness(left, input, observer), harness(right, input, observer)};
    j.proof = search_and_check(j.left, j.right, &(Mismatch){0});
    Synced synced = {j.left, j.right, 0};
    if (j.proof)
        synced = synchronise(j);
    Question q = question_about(ASK_LOCKSTEP, term_app(synced.left, left, NOWHERE),
                                term_app(synced.right, right, NOWHERE));
    if (!j.proof)
        q.broken = "the two sides' harnesses are not related";
    return q;
}

/* The four squares of quasi-representability. */
Question question_for_representability(const Ingredients *from, Question q) {
    enum { UP_L, UP_R, DN_L, DN_R, SQUARES };
    const Term *m = q.left.term;
    const Deriv *c = some_deriv_from(from->random, m->type);
    uint32_t which = random_below(from->random, SQUARES);
    Direction direction = which == UP_L || which == UP_R ? UP : DOWN;
    if (which == DN_L)
        c = maybe_misdirected(from, c);
    const Pert *k = shadow(c, direction);
    if (which == UP_L || which == DN_L)
        return square(from, m, cast_side(direction, c), perturbed_side(push(c, k), c->target));
    return square(from, m, perturbed_side(k, c->source), cast_side(direction, c));
}

/* k ≈ id; k is in lock-step with push(k); and pull(k) is in lock-step with k. */
Question question_for_push_pull(const Ingredients *from, Question q) {
    enum { IDENTITY, PUSH, PULL, PARTS, PERTURBATION_DEPTH = 4 };
    const Term *m = q.left.term;
    const Deriv *c = some_deriv_from(from->random, m->type);
    uint32_t part = random_below(from->random, PARTS);
    /* Only a tag that the value has, or will be given, shows what a perturbation of `?` does. */
    const Pert *k = random_pert(from->random, m->type->kinds & from->grammar->types,
                                part == PUSH ? c->source : c->target, false, PERTURBATION_DEPTH);
    if (part == IDENTITY)
        return observed_at(from, ASK_BISIMILAR, m->type, term_perturb(k, cast(UP, c, m)),
                           cast(UP, c, m));
    if (part == PUSH)
        return square(from, m, perturbed_side(k, c->source), perturbed_side(push(c, k), c->target));
    return square(from, m, perturbed_side(pull(c, k), c->source), perturbed_side(k, c->target));
}
