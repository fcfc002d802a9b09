/* Monotonic references, after Siek, Vitousek, Cimini, Tobin-Hochstadt and Garcia (ESOP 2015).
 *
 * A cell has a type of its own, which is below every type at which it is used. A cast makes that
 * type more precise, and casts what the cell holds to match, so no wrapper is needed.
 *
 * What a cell holds may lead back to the cell. So a cast changes the type at once, which is what
 * stops it from going round a cycle, but only queues the work on the contents. The queue is run in
 * order, so each entry finds the contents at the type at which the one before left them. */
#include "checker/run/semantics/semantics.h"

#include "base/vec.h"

typedef struct {
    Cells *cells;
    const Deriv *c; /* from the elements' new type to their old one */
} Refinement;

typedef struct Refinements {
    Vec(Refinement) queue;
} Refinements;

static Value refine(Caster *k, Value v, const Type *wanted) {
    Cells *cells = cells_under(v);
    const Type *meet = type_meet(cells->type, wanted);
    k->work += wrapper_depth(v);
    if (!meet)
        return cast_fails(k, BLAME_TYPE, wanted, word_of(cells));
    if (meet == cells->type)
        return v;
    const Deriv *c = deriv_between(element_of(meet), element_of(cells->type));
    VEC_PUSH(&k->refinements->queue, (Refinement){cells, c});
    cells->type = meet;
    ++*k->writes;
    return v;
}

static bool cast_contents(Caster *k, Refinement refinement) {
    Cells *cells = refinement.cells;
    for (size_t i = 0; i < cells->length; i++) {
        Value item = act(k, (Action){.cast = refinement.c, .direction = DOWN}, cells->items[i]);
        if (item == NO_VALUE)
            return false;
        cells->items[i] = item;
    }
    return true;
}

/* Ends an outermost cast, whose result so far is `v`, by running its queue. */
static Value settled(Caster *k, Value v) {
    const Refinements *refinements = k->refinements;
    for (size_t i = 0; v != NO_VALUE && i < refinements->queue.count; i++)
        if (!cast_contents(k, refinements->queue.items[i]))
            v = NO_VALUE;
    k->refinements = NULL;
    return v;
}

static Value cast_or_queue(Caster *k, const Deriv *c, Direction direction, Value v) {
    if (deriv_is_former(c, TYPE_REF) || deriv_is_former(c, TYPE_ARRAY))
        return refine(k, v, cast_output(c, direction));
    return cast_by_parts(k, c, direction, v);
}

static Value cast(Caster *k, const Deriv *c, Direction direction, Value v) {
    if (k->refinements)
        return cast_or_queue(k, c, direction, v);
    Refinements refinements = {0};
    k->refinements = &refinements;
    return settled(k, cast_or_queue(k, c, direction, v));
}

static const Deriv *from_cell_to(Caster *k, const Cells *cells, const Type *used_at) {
    const Deriv *c = deriv_between(element_of(cells->type), element_of(used_at));
    if (k->measures && c->kind != DERIV_REFL)
        k->measures->casts++;
    return c;
}

static Value read_cell(Caster *k, const Cells *cells, size_t index, const Type *used_at) {
    return cast_value(k, from_cell_to(k, cells, used_at), UP, cells->items[index]);
}

/* The value is stored before the queue is run, since casting it may refine this very cell. */
static Value write_cell(Caster *k, Cells *cells, size_t index, const Type *used_at, Value v) {
    Refinements refinements = {0};
    k->refinements = &refinements;
    v = cast_value(k, from_cell_to(k, cells, used_at), DOWN, v);
    if (v != NO_VALUE)
        cells->items[index] = v;
    return settled(k, v ? VALUE_UNIT : NO_VALUE);
}

const Semantics MONOTONIC = {
    .name = "monotonic", .cast = cast, .read = read_cell, .write = write_cell, .about_state = true};
