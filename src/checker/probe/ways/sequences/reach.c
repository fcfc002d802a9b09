#include "checker/probe/ways/sequences/reach.h"

enum { MOST_OBJECTS = 4000 };

/* The keys under which `seen` holds an object. */
enum { VISITED, EXCUSED };

void reach_excuse(Reach *reach, Value cell) {
    set_add(&reach->seen, cell, EXCUSED);
}

bool reaches_cell(Reach *reach, Value v) {
    if (!value_is_object(v) || !set_add(&reach->seen, v, VISITED))
        return false;
    if (reach->seen.count > MOST_OBJECTS || (is_cells(v) && !set_has(&reach->seen, v, EXCUSED)))
        return true;
    Fields fields = object_fields(v);
    for (size_t i = 0; i < fields.count; i++)
        if (reaches_cell(reach, fields.values[i]))
            return true;
    return false;
}
