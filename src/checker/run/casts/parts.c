/* What casts, coercions and perturbations share: doing something to each part of a value, or
 * wrapping it. A value whose parts do not change is not copied. */
#include "checker/run/casts/cast.h"

#include "base/arith.h"

/* A value that shares its parts can hold more of them than any run could visit. */
enum { MAX_VISITS_IN_ONE_CAST = 4 << 20 };

static bool may_visit(Caster *k) {
    if (++k->visited > MAX_VISITS_IN_ONE_CAST)
        k->exhausted = true;
    return !k->exhausted;
}

static Value perform(Caster *k, Action action, Value v) {
    if (action.cast)
        return cast_value(k, action.cast, action.direction, v);
    if (action.pert)
        return perturb_value(k, action.pert, v);
    return coerce_value(k, action.coercion, v);
}

Value act(Caster *k, Action action, Value v) {
    return may_visit(k) ? perform(k, action, v) : NO_VALUE;
}

/* The second component goes first, as in figure 3's Kleisli action. */
static Value act_on_pair(Caster *k, const Action *actions, Value pair) {
    if (!may_visit(k))
        return NO_VALUE;
    Value second = perform(k, actions[1], as_pair(pair)->second);
    if (second == NO_VALUE)
        return NO_VALUE;
    Value first = perform(k, actions[0], as_pair(pair)->first);
    if (first == NO_VALUE)
        return NO_VALUE;
    if (first == as_pair(pair)->first && second == as_pair(pair)->second)
        return pair;
    return pair_new(OBJECT_PAIR, first, second, k->allocated);
}

static Value act_on_side(Caster *k, const Action *actions, Value sum) {
    ObjectKind side = as_object(sum)->kind;
    Value inner = act(k, actions[side == OBJECT_INL ? 0 : 1], as_side(sum)->value);
    if (inner == as_side(sum)->value)
        return sum;
    return inner ? side_new(side, inner, k->allocated) : NO_VALUE;
}

/* First to last, in a loop. Nothing is copied until an element changes, and what follows the last
 * change is shared. */
static Value act_on_elements(Caster *k, Action action, Value list) {
    Value result = list;
    Value *unchanged = &result; /* where the part that is still shared hangs */
    for (Value rest = list; rest != VALUE_NIL; rest = as_pair(rest)->second) {
        Value element = act(k, action, as_pair(rest)->first);
        if (element == NO_VALUE)
            return NO_VALUE;
        if (element == as_pair(rest)->first)
            continue;
        for (bool reached = false; !reached;) {
            const Pair *old = as_pair(*unchanged);
            reached = *unchanged == rest;
            *unchanged =
                pair_new(OBJECT_CONS, reached ? element : old->first, old->second, k->allocated);
            unchanged = &((Pair *)as_object(*unchanged))->second;
        }
    }
    return result;
}

Value act_on_parts(Caster *k, TypeKind tag, const Action *actions, Value v) {
    if (tag == TYPE_PAIR)
        return act_on_pair(k, actions, v);
    if (tag == TYPE_SUM)
        return act_on_side(k, actions, v);
    ENSURE(tag == TYPE_LIST);
    return act_on_elements(k, actions[0], v);
}

static ObjectKind object_kind(TypeKind tag) {
    if (tag == TYPE_FUN)
        return OBJECT_WRAPPER;
    if (tag == TYPE_FORALL)
        return OBJECT_FORALL_WRAPPER;
    return tag == TYPE_REF ? OBJECT_REF_WRAPPER : OBJECT_ARRAY_WRAPPER;
}

static Wrapper *open_wrapper(const Caster *k) {
    Wrapper *wrapper = heap_alloc(sizeof(Wrapper) + sizeof(Value));
    *k->allocated += sizeof(Value);
    wrapper->seals[0] = k->seals;
    return wrapper;
}

Wrapper *wrapper_new(const Caster *k, WrapperKind kind, Value v) {
    Wrapper *wrapper = kind == WRAPS_OPEN_CAST ? open_wrapper(k) : NEW(Wrapper);
    *k->allocated += WRAPPER_BYTES;
    wrapper->function.object.kind = object_kind(value_tag(v));
    wrapper->kind = kind;
    wrapper->inner = v;
    wrapper->site = k->site;
    wrapper->type = value_type(v);
    wrapper->negative = k->negative;
    wrapper->depth = wrapper_depth(v) + 1;
    if (k->measures)
        k->measures->deepest_wrapper = MAX(k->measures->deepest_wrapper, wrapper->depth);
    return wrapper;
}
