/* As in Groovy's `int[] b = a`: a cast that changes the type of a reference or an array makes a
 * converted copy. An annotation can then separate two aliases, so graduality fails. */
#include "checker/run/semantics/semantics.h"

static Value converted_copy(Caster *k, const Deriv *c, Direction direction, const Cells *cells) {
    Value copy = cells_new(cast_output(c, direction), cells->length, VALUE_UNIT, k->allocated);
    Action convert = {.cast = c->parts[0], .direction = direction};
    for (size_t i = 0; i < cells->length; i++) {
        as_cells(copy)->items[i] = act(k, convert, cells->items[i]);
        if (as_cells(copy)->items[i] == NO_VALUE)
            return NO_VALUE;
    }
    return copy;
}

static Value cast(Caster *k, const Deriv *c, Direction direction, Value v) {
    if (!deriv_is_former(c, TYPE_REF) && !deriv_is_former(c, TYPE_ARRAY))
        return cast_by_parts(k, c, direction, v);
    k->work += wrapper_depth(v);
    return converted_copy(k, c, direction, cells_under(v));
}

const Semantics COPYING = {
    .name = "copying", .cast = cast, .about_state = true, .runs_seals = true};
