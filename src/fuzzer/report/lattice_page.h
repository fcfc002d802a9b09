/* A program's lattice as one self-contained HTML page: steps against how much is annotated. */
#pragma once

#include "checker/report/json.h"
#include "fuzzer/campaign/lattice.h"

/* How one point of the lattice ran. */
typedef struct {
    uint64_t index;
    Outcome outcome; /* OUTCOME_REJECTED if it is ill typed */
    uint64_t steps;
    const char *phrase;
} PointRun;

typedef Vec(PointRun) PointRuns;

PointRun point_run(const Lattice *lattice, uint64_t index, RunSettings settings);

/* How many points a page has room for. */
uint64_t lattice_page_room(const Lattice *lattice);

typedef struct {
    const Lattice *lattice;
    const Semantics *semantics;
    PointRuns runs;   /* no more than there is room for */
    uint64_t checked; /* how many points the campaign checked */
    const char *headline, *report;
    const char *tone; /* the headline's class in page.css */
} LatticePage;

/* What the page draws. It reads only `lattice`, `runs` and `checked`. */
json_t *lattice_data(const LatticePage *page);

void put_lattice_html(Buffer *out, const LatticePage *page);
