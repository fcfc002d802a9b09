#include "checker/step/casts.h"

#include "checker/run/values/seal.h"
#include "trusted/core/type_subst.h"

enum { FLOW_ARGUMENT = 0, FLOW_RESULT = 1, FLOW_OUT_OF_CELL = 0, FLOW_INTO_CELL = 1 };

bool stays_on_value(const Term *term) {
    if (term->kind == TERM_PERTURB)
        return term->pert->kind == PERT_FORMER && FORMERS[term->pert->former].wraps;
    if (term->cast->kind == DERIV_INJ)
        return term->kind == TERM_UP;
    return term->cast->kind == DERIV_FORMER && FORMERS[term->cast->source->kind].wraps;
}

/* `term` under a piece of the perturbation `whole`, which takes it to have that type. */
static const Term *perturbed(const Term *whole, const Pert *k, const Type *type, const Term *term) {
    Term *piece = term_new(TERM_PERTURB, type, whole->span, 1, &term);
    piece->pert = k;
    return piece;
}

/* `term` under a piece of the cast `whole`. What flows inward is cast the other way, and comes from
 * the other party. */
static const Term *cast(Stepper *s, const Term *whole, const Deriv *c, Flow flow,
                        const Term *term) {
    Label label = label_of(s, whole);
    label.negative ^= flow.inward;
    return term_cast(along(flow, term_direction(whole)), c, term, label_new(s, label));
}

/* `term` under what a former's cast or perturbation does to its n-th flow. */
static const Term *through(Stepper *s, const Term *whole, uint32_t n, const Term *term) {
    Flow flow = flows_of(whole->type->kind).items[n];
    if (whole->kind == TERM_PERTURB)
        return perturbed(whole, whole->pert->parts[n], whole->type->parts[flow.part], term);
    return cast(s, whole, whole->cast->parts[flow.part], flow, term);
}

static StepRule rule_for(const Term *whole, StepRule of_cast, StepRule of_perturbation) {
    return whole->kind == TERM_PERTURB ? of_perturbation : of_cast;
}

/* `like`'s form, at another type and over other parts. */
static const Term *retyped(const Term *like, const Type *type, const Term *const *parts) {
    return term_new(like->kind, type, like->span, like->arity, parts);
}

/* dn[c * d] (V, W) becomes `let second = dn[d] W in (dn[c] V, second)`. Nothing can show the order
 * in an upcast or a perturbation, since neither can fail. */
static Reduction on_pair(Stepper *s, const Term *redex) {
    const Term *pair = redex->parts[0];
    const Term *first = through(s, redex, 0, pair->parts[0]);
    const Term *second = through(s, redex, 1, pair->parts[1]);
    if (redex->kind != TERM_DN)
        return by_rule(rule_for(redex, STEP_UP_PAIR, STEP_PERTURB_PARTS),
                       term_pair(first, second, pair->span));
    const Term *body = term_pair(first, term_var(0, second->type, pair->span), pair->span);
    const Binder *name = binder_new(name_of("second"), NULL);
    return by_rule(STEP_DN_PAIR, term_let(TERM_LET, name, second, body, redex->span));
}

static Reduction on_sum(Stepper *s, const Term *redex) {
    const Term *sum = redex->parts[0];
    const Term *side = through(s, redex, sum->kind == TERM_INR, sum->parts[0]);
    return by_rule(rule_for(redex, STEP_CAST_SUM, STEP_PERTURB_PARTS),
                   retyped(sum, redex->type, &side));
}

static Reduction on_list(Stepper *s, const Term *redex) {
    const Term *list = redex->parts[0];
    const Term *parts[2] = {NULL, NULL};
    if (list->kind == TERM_CONS) {
        parts[0] = through(s, redex, 0, list->parts[0]);
        parts[1] = term_with_part(redex, 0, list->parts[1]);
    }
    return by_rule(rule_for(redex, STEP_CAST_LIST, STEP_PERTURB_PARTS),
                   retyped(list, redex->type, parts));
}

/* The cast or the perturbation of a former that does not wrap. */
static Reduction on_parts(Stepper *s, const Term *redex) {
    switch (redex->type->kind) {
    case TYPE_PAIR: return on_pair(s, redex);
    case TYPE_SUM: return on_sum(s, redex);
    case TYPE_LIST: return on_list(s, redex);
    case TYPE_NAT:
    case TYPE_BOOL:
    case TYPE_UNIT:
    case TYPE_FLOAT:
    case TYPE_STRING:
    case TYPE_FUN:
    case TYPE_REF:
    case TYPE_ARRAY:
    case TYPE_FORALL:
    case TYPE_VAR:
    case TYPE_SEAL:
    case TYPE_DYN: break;
    }
    UNREACHABLE();
}

/* As the machine reports it: a seal is a value, and not a type. */
static Blame wrong_tag(const Stepper *s, const Term *redex) {
    const Type *got = redex->parts[0]->cast->source;
    Label label = label_of(s, redex);
    Blame blame = {.kind = BLAME_TAG,
                   .site = label.site,
                   .negative = label.negative,
                   .got = got->kind,
                   .wanted = redex->cast->source};
    if (got->kind == TYPE_VAR) {
        blame.got = TYPE_SEAL;
        blame.refused = sealed_new(s->seals.items[got->index], VALUE_UNIT, &(uint64_t){0});
    }
    if (blame.wanted->kind == TYPE_VAR) {
        blame.seal = s->seals.items[blame.wanted->index];
        blame.wanted = type_ground(TYPE_SEAL);
    }
    return blame;
}

static Reduction untag(Stepper *s, const Term *redex) {
    const Term *tagged = redex->parts[0];
    const Type *wanted = redex->cast->source;
    if (tagged->cast->source != wanted)
        return step_fails(s, STEP_WRONG_TAG, wrong_tag(s, redex));
    if (type_is_polymorphic(wanted))
        return (Reduction){STEP_UNTAG_SEAL, tagged->parts[0], 1};
    if (FORMERS[wanted->kind].steps)
        return (Reduction){STEP_UNTAG_LATER, tagged->parts[0], 1};
    return by_rule(STEP_UNTAG, tagged->parts[0]);
}

/* up[c ; d] runs c first, and dn[c ; d] runs d first. */
static Reduction decompose(Stepper *s, const Term *redex) {
    const Flow outward = {.inward = false};
    uint32_t first = redex->kind == TERM_UP ? 0 : 1;
    const Term *inner = cast(s, redex, redex->cast->parts[first], outward, redex->parts[0]);
    return by_rule(STEP_CAST_COMP, cast(s, redex, redex->cast->parts[1 - first], outward, inner));
}

Reduction reduce_cast(Stepper *s, const Term *redex) {
    switch (redex->cast->kind) {
    case DERIV_REFL: return by_rule(STEP_CAST_REFL, redex->parts[0]);
    case DERIV_INJ: return untag(s, redex);
    case DERIV_COMP: return decompose(s, redex);
    case DERIV_FORMER: return on_parts(s, redex);
    }
    UNREACHABLE();
}

static Reduction on_tag(const Term *redex) {
    const Term *tagged = redex->parts[0];
    if (tagged->cast->source->kind != redex->pert->former)
        return by_rule(STEP_PERTURB_ID, tagged);
    const Term *inner =
        perturbed(redex, redex->pert->parts[0], tagged->cast->source, tagged->parts[0]);
    return by_rule(STEP_PERTURB_TAG, term_with_part(tagged, 0, inner));
}

Reduction reduce_perturbation(Stepper *s, const Term *redex) {
    const Pert *k = redex->pert;
    const Term *value = redex->parts[0];
    switch (k->kind) {
    case PERT_ID: return by_rule(STEP_PERTURB_ID, value);
    case PERT_WAIT: return (Reduction){STEP_WAIT, value, k->steps};
    case PERT_SEQ:
        return by_rule(STEP_PERTURB_SEQ,
                       perturbed(redex, k->parts[1], redex->type,
                                 perturbed(redex, k->parts[0], redex->type, value)));
    case PERT_FORMER: return on_parts(s, redex);
    case PERT_ON: return on_tag(redex);
    }
    UNREACHABLE();
}

Reduction call_through_wrapper(Stepper *s, const Term *redex) {
    const Term *wrapper = redex->parts[0];
    const Term *argument = through(s, wrapper, FLOW_ARGUMENT, redex->parts[1]);
    const Term *call = term_app(wrapper->parts[0], argument, redex->span);
    return by_rule(rule_for(wrapper, STEP_CAST_CALL, STEP_PERTURB_CALL),
                   through(s, wrapper, FLOW_RESULT, call));
}

const Term *result_through_wrapper(Stepper *s, const Term *wrapper, const Term *result,
                                   const Type *seal) {
    if (wrapper->kind == TERM_PERTURB)
        return perturbed(wrapper, wrapper->pert->parts[0],
                         type_subst(wrapper->type->parts[0], seal), result);
    return cast(s, wrapper, deriv_subst(wrapper->cast->parts[0], seal), (Flow){.inward = false},
                result);
}

Reduction read_through_wrapper(Stepper *s, const Term *redex) {
    const Term *wrapper = redex->parts[0];
    const Term *parts[] = {wrapper->parts[0], redex->parts[redex->arity - 1]};
    const Term *read = retyped(redex, element_of(parts[0]->type), parts);
    return by_rule(rule_for(wrapper, STEP_CAST_READ, STEP_PERTURB_READ),
                   through(s, wrapper, FLOW_OUT_OF_CELL, read));
}

Reduction write_through_wrapper(Stepper *s, const Term *redex) {
    const Term *wrapper = redex->parts[0];
    uint32_t last = redex->arity - 1;
    const Term *value = through(s, wrapper, FLOW_INTO_CELL, redex->parts[last]);
    return by_rule(rule_for(wrapper, STEP_CAST_WRITE, STEP_PERTURB_WRITE),
                   term_with_part(term_with_part(redex, 0, wrapper->parts[0]), last, value));
}
