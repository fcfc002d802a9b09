/* What coercions do to values. checker/run/machine/pending.h has what they do on the machine's
 * stack. */
#include "checker/run/casts/cast.h"

/* The result's coercion is left pending, so the call is always in tail position. */
static const Instr WRAPPER_CODE[] = {
    {.op = OP_WRAP_ARGUMENT},
    {.op = OP_PEND_RESULT, .a = FRAME_HEADER + 1},
    {.op = OP_TAIL_CALL, .a = FRAME_HEADER + 1},
};

/* A wrapper uses only the parts of its coercion. If they come to nothing, it is not needed. */
static Value wrapped(const Caster *k, const Coercion *s, Value v) {
    if (is_wrapper(v) && as_wrapper(v)->kind == WRAPS_COERCION) {
        s = coercion_then(as_wrapper(v)->coercion, s);
        v = as_wrapper(v)->inner;
    }
    if (s->parts[0]->inert && s->parts[1]->inert)
        return v;
    Wrapper *wrapper = wrapper_new(k, WRAPS_COERCION, v);
    wrapper->coercion = s;
    if (s->tag == TYPE_FUN)
        wrapper->function.code = WRAPPER_CODE;
    return word_of(wrapper);
}

static Value refused_by(Caster *k, const Check *check, Value v) {
    k->site = check->site;
    k->negative = check->negative;
    return cast_fails(k, BLAME_TAG, type_ground(check->tag), v);
}

Value coerce_value(Caster *k, const Coercion *s, Value v) {
    k->work++;
    if (s->projection) {
        if (value_tag(v) != s->tag)
            return refused_by(k, s->projection, v);
        k->steps += FORMERS[s->tag].steps;
        k->site = s->projection->site;
    }
    if (s->failure)
        return refused_by(k, s->failure, v);
    if (s->parts[0]->inert && s->parts[1]->inert)
        return v;
    if (FORMERS[s->tag].wraps)
        return wrapped(k, s, v);
    const Action parts[] = {{.coercion = s->parts[0]}, {.coercion = s->parts[1]}};
    return act_on_parts(k, s->tag, parts, v);
}
