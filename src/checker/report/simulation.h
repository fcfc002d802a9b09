/* What each simulator says of two programs, and their runs. */
#pragma once

#include "checker/check/simulation.h"
#include "checker/report/json.h"
#include "checker/report/style.h"

typedef struct {
    Claim claim;
    Trace traces[2]; /* with no stretches, unless they were asked for */
    Simulation answers[RELATION_COUNT];
} SimReport;

/* Its name in JSON and for --relation. */
const char *relation_key(Relation relation);

void say_simulation(Page *page, const SimReport *report);
json_t *json_simulation(const SimReport *report, bool traced);
