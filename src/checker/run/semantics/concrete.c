/* As in Dart: a downcast to a function type fails unless the underlying `fun` has a subtype of it.
 * A downcast to `? -> ?` is an injection's, so it does not come here. References and arrays
 * are checked alike, against the type at which they were made. */
#include "checker/run/semantics/semantics.h"

#include "base/memo.h"

/* With `?` as top, domains contravariant and all else covariant, cells too. Successes are
 * remembered, for shared types. */
static bool is_subtype(const Type *a, const Type *b) {
    static const Memo memo;
    if (a == b || b == DYN || memo_find(&memo, a, b))
        return true;
    if (a->kind != b->kind)
        return false;
    for (uint32_t i = 0; i < a->arity; i++) {
        bool reversed = FORMERS[a->kind].variance[i] == CONTRAVARIANT;
        if (reversed ? !is_subtype(b->parts[i], a->parts[i])
                     : !is_subtype(a->parts[i], b->parts[i]))
            return false;
    }
    memo_store(&memo, a, b, b);
    return true;
}

static Value cast(Caster *k, const Deriv *c, Direction direction, Value v) {
    if (c->kind == DERIV_FORMER && FORMERS[c->source->kind].wraps && direction == DOWN &&
        !is_subtype(value_type(v), c->source))
        return cast_fails(k, BLAME_TYPE, c->source, v);
    return cast_by_parts(k, c, direction, v);
}

const Semantics CONCRETE = {.name = "concrete", .cast = cast};
