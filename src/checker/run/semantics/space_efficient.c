/* Casts are compiled to the coercions of checker/run/values/coercion.h, which compose, so that no
 * value has two wrappers and no frame has two casts waiting for it. */
#include "checker/run/semantics/semantics.h"

const Semantics SPACE_EFFICIENT = {
    .name = "space-efficient", .cast = cast_by_parts, .composes = true, .about_state = true};
