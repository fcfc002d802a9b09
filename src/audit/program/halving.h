/* Finding, in few runs, the annotations that make a variant differ or stop it from running. */
#pragma once

#include "audit/program/trials.h"

/* Replaces `*cause` with ever smaller variants that differ from the program in the same way, so
 * that an interruption leaves the best so far. In the end no one annotation can be left out. */
void narrow_cause(Trials *trials, const Trial **cause);

typedef struct {
    uint32_t site;
    const Trial *trial; /* which stopped running when that site was loosened too */
} Obstacle;

typedef Vec(Obstacle) Obstacles;

/* For a variant that does not run: annotations to keep, so that it does. There is at least one. */
Obstacles find_obstacles(Trials *trials, SiteSet choice);
