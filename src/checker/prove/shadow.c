/* Two related programs step differently only where one has a cast and the other has none. The
 * shadow of a cast is the perturbation that takes the same steps at the same moments and does
 * nothing else, so putting it on the other side restores lock-step. It is built as the cast is,
 * part by part. */
#include "checker/prove/shadow.h"

#include "base/arith.h"
#include "base/fail.h"
#include "base/memo.h"
#include "base/vec.h"

/* A shadow is a number of steps now and a pure rest. */
static const Pert *after_waiting(uint64_t steps, const Pert *rest) {
    return steps ? pert_then(pert_wait(steps), rest) : rest;
}

/* A shadow without the steps that it takes now. */
static const Pert *rest_of(const Pert *k) {
    if (!k->waits)
        return k;
    return k->kind == PERT_SEQ ? k->parts[1] : ID;
}

/* Each flow gets the shadow of the cast that is made along it. Where every value has each part
 * once, the parts' steps are all taken at the top. */
static const Pert *shadow_of_former(const Deriv *c, Direction direction) {
    TypeKind former = c->source->kind;
    Flows flows = flows_of(former);
    const Pert **parts = PARTS_ROOM(Pert, flows.count);
    uint64_t steps = 0;
    for (uint32_t i = 0; i < flows.count; i++) {
        Flow flow = flows.items[i];
        parts[i] = shadow(c->parts[flow.part], along(flow, direction));
        if (FORMERS[former].fixed_shape) {
            steps = saturating_add(steps, parts[i]->steps);
            parts[i] = rest_of(parts[i]);
        }
    }
    return after_waiting(steps, pert_over(former, parts));
}

/* The only canonical composition is `c ; inj`, and an injection has steps but no rest. */
static const Pert *shadow_of_composition(const Deriv *c, Direction direction) {
    const Pert *k = shadow(c->parts[0], direction);
    uint64_t steps = saturating_add(k->steps, shadow(c->parts[1], direction)->steps);
    return after_waiting(steps, rest_of(k));
}

/* Equivalent derivations have the same shadow, so it is read off the canonical one. */
static const Pert *shadow_by_cases(const Deriv *c, Direction direction) {
    c = deriv_between(c->source, c->target);
    switch (c->kind) {
    case DERIV_REFL: return ID;
    case DERIV_INJ: return after_waiting(direction == DOWN && FORMERS[c->source->kind].steps, ID);
    case DERIV_COMP: return shadow_of_composition(c, direction);
    case DERIV_FORMER: return shadow_of_former(c, direction);
    }
    UNREACHABLE();
}

const Pert *shadow(const Deriv *c, Direction direction) {
    static const Memo memo[2];
    /* Only leaving `?` takes a step, and only for a former that wraps or for a seal. */
    if (!c->checks[direction] || !(c->source->higher_order || type_is_polymorphic(c->source)))
        return ID;
    const Pert *known = memo_find(&memo[direction], c, NULL);
    return known ? known : memo_store(&memo[direction], c, NULL, shadow_by_cases(c, direction));
}

/* Push is UP and pull is DOWN. Unlike a cast, neither turns round in a contravariant part. */
static const Pert *moved(const Deriv *c, const Pert *k, Direction direction);

static const Pert *moved_along_injection(TypeKind tag, const Pert *k, Direction direction) {
    if (direction == UP)
        return pert_on(tag, k);
    return k->former == tag ? k->parts[0] : ID;
}

static const Pert *moved_along_former(const Deriv *c, const Pert *k, Direction direction) {
    Flows flows = flows_of(k->former);
    const Pert **parts = PARTS_ROOM(Pert, flows.count);
    for (uint32_t i = 0; i < flows.count; i++)
        parts[i] = moved(c->parts[flows.items[i].part], k->parts[i], direction);
    return pert_over(k->former, parts);
}

static const Pert *moved_by_cases(const Deriv *c, const Pert *k, Direction direction) {
    if (k->kind == PERT_SEQ)
        return pert_then(moved(c, k->parts[0], direction), moved(c, k->parts[1], direction));
    switch (c->kind) {
    case DERIV_REFL: return k;
    case DERIV_INJ: return moved_along_injection(c->source->kind, k, direction);
    case DERIV_FORMER: return moved_along_former(c, k, direction);
    case DERIV_COMP:
        if (direction == UP)
            return moved(c->parts[1], moved(c->parts[0], k, UP), UP);
        return moved(c->parts[0], moved(c->parts[1], k, DOWN), DOWN);
    }
    UNREACHABLE();
}

static const Pert *moved(const Deriv *c, const Pert *k, Direction direction) {
    static const Memo memo[2];
    if (k->arity == 0 || c->kind == DERIV_REFL)
        return k; /* `id` and `wait` fit every type */
    const Pert *known = memo_find(&memo[direction], c, k);
    return known ? known : memo_store(&memo[direction], c, k, moved_by_cases(c, k, direction));
}

const Pert *push(const Deriv *c, const Pert *k) {
    return moved(c, k, UP);
}

const Pert *pull(const Deriv *c, const Pert *k) {
    return moved(c, k, DOWN);
}
