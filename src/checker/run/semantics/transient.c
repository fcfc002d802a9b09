/* No wrappers: a cast checks only the outermost constructor, and so does each use of a value. */
#include "checker/run/semantics/semantics.h"

static Value cast(Caster *k, const Deriv *c, Direction direction, Value v) {
    return c->target == DYN ? cast_by_parts(k, deriv_inj(c->source->kind), direction, v) : v;
}

const Semantics TRANSIENT = {.name = "transient", .cast = cast, .checks_uses = true};
