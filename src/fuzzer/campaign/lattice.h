/* The loosenings of one program, ordered by precision. A loosening's level is how many nodes of
 * the written types it has replaced, so neighbours are one level apart. */
#pragma once

#include "base/random.h"
#include "checker/check/verdict.h"
#include "checker/surface/annotation.h"

typedef struct {
    Program program;
    Annotations written;
    uint64_t size;     /* how many loosenings there are, the program included; saturates */
    uint32_t height;   /* the level of the loosest */
    uint64_t to_check; /* how many of them: all, or a sample */
    uint64_t seed;
} Lattice;

/* Fails if the program has `up`, `dn` or `perturb`. */
const Lattice *lattice_of(Program program, uint64_t most_points, uint64_t seed);

typedef struct {
    const Type **types; /* one for each annotation */
    uint32_t level;
} Point;

/* Point 0 is the program itself. A sample's point 1 is the loosest, and the others are spread
 * evenly over the levels. */
Point lattice_point(const Lattice *lattice, uint64_t index);

const Expr *lattice_program(const Lattice *lattice, Point point);

/* NULL if that loosening is ill typed, as it may be under --core. */
const Run *lattice_run(const Lattice *lattice, Point point, RunSettings settings);

/* The program against its loosest form. By graduality, that returns wherever any loosening does, so
 * this one claim shows the new errors of all. NULL if the loosest is ill typed, as under --core. */
const Verdict *lattice_check_loosest(const Lattice *lattice, CheckOptions options);

typedef struct {
    const Expr *below, *above;
} Edge;

typedef Vec(Edge) Edges;

/* The pairs to compare for a point. If every point is checked, those are its neighbours above. In a
 * sample they are a few of those, and the program itself from below. */
Edges lattice_edges(const Lattice *lattice, uint64_t index, Point point);
