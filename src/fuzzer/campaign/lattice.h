/* The loosenings of one program, ordered by precision. A loosening's level is how many nodes of
 * the written types it has replaced, so neighbours are one level apart. */
#pragma once

#include "base/random.h"
#include "checker/check/verdict.h"
#include "checker/surface/annotation.h"
#include "fuzzer/campaign/shape.h"

typedef struct {
    Program program;
    Annotations annotations;    /* none for Grift, whose tree has its written types */
    Vec(const Shape *) written; /* of each written type */
    uint64_t size;              /* how many loosenings there are, the program included; saturates */
    uint32_t height;            /* the level of the loosest */
    uint64_t to_check;          /* how many of them: all, or a sample */
    uint64_t seed;
} Lattice;

/* Fails if the program has `up`, `dn` or `perturb`. */
const Lattice *lattice_of(Program program, uint64_t most_points, uint64_t seed);

typedef struct {
    const Shape **types; /* one for each written type */
    uint32_t level;
} Point;

/* Point 0 is the program itself. A sample's point 1 is the loosest, and the others are spread
 * evenly over the levels. */
Point lattice_point(const Lattice *lattice, uint64_t index);

bool lattice_is_just_below(const Lattice *lattice, Point below, Point above);

/* Where the n-th type is written. */
Span lattice_span(const Lattice *lattice, size_t n);

/* The n-th written type, as that point has it and in the program's own syntax. */
const char *lattice_type_text(const Lattice *lattice, Point point, size_t n);

/* The text of a loosening of a Grift program. */
const Source *lattice_grift_source(const Lattice *lattice, Point point);

/* It has no term if it is ill typed. A loosening of a Grift program has a source of its own. */
Program lattice_program(const Lattice *lattice, Point point);

/* The program against its loosest form. By graduality, that returns wherever any loosening does, so
 * this one claim shows the new errors of all. NULL if the loosest is ill typed, as under --core. */
const Verdict *lattice_check_loosest(const Lattice *lattice, CheckOptions options);

typedef struct {
    Program below, above;
} Edge;

typedef Vec(Edge) Edges;

/* The pairs to compare for a point. If every point is checked, those are its neighbours above. In a
 * sample they are a few of those, and the program itself from below. */
Edges lattice_edges(const Lattice *lattice, uint64_t index, Point point);
