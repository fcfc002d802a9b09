/* A node of a written type, and what has reached it. */
#pragma once

#include "adapter/read/known.h"
#include "checker/surface/grammar.h"

/* One node of a written type. */
typedef struct Place Place;
struct Place {
    const Type *type;
    TypeSite site;
    Place **parts; /* one for each part of the type */
    bool reached;
    KindSet strangers;   /* the kinds, other than its own, of the values that came */
    Vec(uint32_t) liars; /* the nodes that made those values, as expr_node numbers them */
    int beyond;          /* the most of CAUSE_WIDTHS that a number from here outgrew, or 0 */
};

typedef Vec(Place *) Places;
