/* Whether values can carry anything from one use to the next. */
#pragma once

#include "base/set.h"
#include "checker/run/values/value.h"

/* A search for cells. A zeroed one has seen nothing. */
typedef struct {
    Set seen;
} Reach;

/* From now on that cell itself does not count, though what it holds does. */
void reach_excuse(Reach *reach, Value cell);

/* Whether a reference or an array can be reached from `v`, even through a closure. Also true once
 * the search has grown too long. After true, the Reach is of no more use. */
bool reaches_cell(Reach *reach, Value v);
