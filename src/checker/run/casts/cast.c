/* The actions of casts (figure 3) and of perturbations (section 5.3.1) on values. */
#include "checker/run/casts/cast.h"

#include "base/arith.h"
#include "base/fail.h"
#include "base/memo.h"
#include "checker/run/values/seal.h"

/* A wrapper is called like any function. With nothing to do to the result, it calls in tail
 * position, so that a loop through it stays in constant space. */
static const Instr WRAPPER_CODE[] = {
    {.op = OP_WRAP_ARGUMENT},
    {.op = OP_CALL},
    {.op = OP_WRAP_RESULT},
    {.op = OP_RETURN, .a = FRAME_HEADER},
};
static const Instr TAIL_WRAPPER_CODE[] = {
    {.op = OP_WRAP_ARGUMENT},
    {.op = OP_TAIL_CALL, .a = FRAME_HEADER + 1},
};

static const Instr FORALL_WRAPPER_CODE[] = {
    {.op = OP_WRAP_SEAL},
    {.op = OP_CALL},
    {.op = OP_WRAP_INSTANCE},
    {.op = OP_RETURN, .a = FRAME_HEADER},
};

static const Instr *wrapper_code(bool keeps_result) {
    return keeps_result ? TAIL_WRAPPER_CODE : WRAPPER_CODE;
}

bool cast_has_seals(const Deriv *c) {
    static const Memo memo;
    static const bool ANSWERS[] = {false, true};
    if (c->source == c->target || !has_variables(c->source))
        return false;
    if (!has_variables(c->target))
        return true;
    const bool *known = memo_find(&memo, c, NULL);
    if (known)
        return *known;
    bool found = false;
    for (uint32_t i = 0; i < c->arity && !found; i++)
        found = cast_has_seals(c->parts[i]);
    memo_store(&memo, c, NULL, &ANSWERS[found]);
    return found;
}

Wrapper *cast_wrapper(Caster *k, const Deriv *c, Direction direction, Value v) {
    Wrapper *wrapper = wrapper_new(k, deriv_free(c) > 0 ? WRAPS_OPEN_CAST : WRAPS_CAST, v);
    wrapper->cast = c;
    wrapper->direction = direction;
    wrapper->has_short_cuts = k->semantics == &NATURAL && !has_variables(c->source);
    if (c->source->kind == TYPE_FUN)
        wrapper->function.code =
            wrapper_code(cast_does_nothing(k->semantics, c->parts[1], direction));
    else if (c->source->kind == TYPE_FORALL)
        wrapper->function.code = FORALL_WRAPPER_CODE;
    return wrapper;
}

Value cast_fails(Caster *k, BlameKind kind, const Type *wanted, Value v) {
    *k->blame = (Blame){kind, k->site, k->negative, value_tag(v), wanted, NULL, v, NO_VALUE};
    if (kind == BLAME_TYPE)
        k->blame->got_type = value_type(v);
    return NO_VALUE;
}

/* dn[inj]. What a cast wraps is under a "later" in `?`, so taking it out is a step. */
static Value project(Caster *k, const Type *ground, Value v) {
    if (value_tag(v) != ground->kind)
        return cast_fails(k, BLAME_TAG, ground, v);
    k->steps += FORMERS[ground->kind].steps;
    return v;
}

/* inj[X]. What is sealed may be a function, so taking it out is a step too. */
static Value cast_variable(Caster *k, uint32_t index, Direction direction, Value v) {
    Value seal = seal_at(k->seals, index);
    k->work += index;
    if (direction == UP)
        return sealed_new(seal, v, k->allocated);
    if (!is_sealed_by(v, seal)) {
        cast_fails(k, BLAME_TAG, &TYPE_LEAVES[TYPE_SEAL], v);
        k->blame->seal = seal;
        return NO_VALUE;
    }
    k->steps++;
    return as_pair(v)->second;
}

static Value cast_injection(Caster *k, const Type *ground, Direction direction, Value v) {
    if (ground->kind == TYPE_VAR)
        return cast_variable(k, ground->index, direction, v);
    return direction == UP ? v : project(k, ground, v);
}

static Value cast_former(Caster *k, const Deriv *c, Direction direction, Value v) {
    if (FORMERS[c->source->kind].wraps)
        return word_of(cast_wrapper(k, c, direction, v));
    const Action parts[] = {{.cast = c->parts[0], .direction = direction},
                            {.cast = c->parts[1], .direction = direction}};
    return act_on_parts(k, c->source->kind, parts, v);
}

/* up[c ; d] runs c first, and dn[c ; d] runs d first. */
static Value cast_composition(Caster *k, const Deriv *c, Direction direction, Value v) {
    uint32_t first = direction == UP ? 0 : 1;
    v = cast_value(k, c->parts[first], direction, v);
    return v ? cast_value(k, c->parts[1 - first], direction, v) : NO_VALUE;
}

Value cast_by_parts(Caster *k, const Deriv *c, Direction direction, Value v) {
    switch (c->kind) {
    case DERIV_REFL: return v;
    case DERIV_INJ: return cast_injection(k, c->source, direction, v);
    case DERIV_COMP: return cast_composition(k, c, direction, v);
    case DERIV_FORMER: return cast_former(k, c, direction, v);
    }
    UNREACHABLE();
}

const Semantics NATURAL = {.name = "natural", .cast = cast_by_parts, .runs_seals = true};

static Value perturbation_wrapper(const Caster *k, const Pert *pert, Value v) {
    Wrapper *wrapper = wrapper_new(k, WRAPS_PERTURBATION, v);
    wrapper->pert = pert;
    if (pert->former == TYPE_FUN)
        wrapper->function.code = wrapper_code(pert->parts[1] == ID);
    else if (pert->former == TYPE_FORALL)
        wrapper->function.code = FORALL_WRAPPER_CODE;
    return word_of(wrapper);
}

static Value perturb_former(Caster *k, const Pert *pert, Value v) {
    if (FORMERS[pert->former].wraps)
        return perturbation_wrapper(k, pert, v);
    const Action parts[] = {{.pert = pert->parts[0]}, {.pert = pert->parts[1]}};
    return act_on_parts(k, pert->former, parts, v);
}

/* A former leaves other tags alone, which is all that on_fun and its kin need. It must do so
 * anyway, since a transient run can put a value of any tag inside a pair. */
Value perturb_value(Caster *k, const Pert *pert, Value v) {
    k->work++;
    switch (pert->kind) {
    case PERT_ID: return v;
    case PERT_WAIT: k->steps = saturating_add(k->steps, pert->steps); return v;
    case PERT_SEQ:
        v = perturb_value(k, pert->parts[0], v);
        return v ? perturb_value(k, pert->parts[1], v) : NO_VALUE;
    case PERT_FORMER: return value_tag(v) == pert->former ? perturb_former(k, pert, v) : v;
    case PERT_ON: return perturb_value(k, pert->parts[0], v);
    }
    UNREACHABLE();
}
