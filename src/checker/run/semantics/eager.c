/* A function, a reference or an array remembers the ⊓ of its own type and of every type that it was
 * cast to, and a cast fails at once if there is none. */
#include "checker/run/semantics/semantics.h"

static Value cast(Caster *k, const Deriv *c, Direction direction, Value v) {
    if (c->kind != DERIV_FORMER || !FORMERS[c->source->kind].wraps)
        return cast_by_parts(k, c, direction, v);
    const Type *meet = type_meet(value_type(v), cast_output(c, direction));
    if (!meet)
        return cast_fails(k, BLAME_TYPE, cast_output(c, direction), v);
    Wrapper *wrapper = cast_wrapper(k, c, direction, v);
    wrapper->type = meet;
    return word_of(wrapper);
}

const Semantics EAGER = {.name = "eager", .cast = cast};
