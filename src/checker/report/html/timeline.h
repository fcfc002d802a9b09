/* A trace, compressed for the HTML page with LZ78. Loops repeat their causes, so a million steps
 * usually take a few thousand phrases. */
#pragma once

#include "checker/run/trace.h"

/* The stretches of an earlier phrase, and then one more. */
typedef struct {
    uint32_t prefix; /* that phrase's index plus one; 0 for none */
    uint32_t cause;  /* an index into the timeline's causes */
    uint64_t steps;
} Phrase;

typedef struct {
    Vec(const Term *) causes; /* in order of first use */
    Vec(Phrase) phrases;      /* spelt out one after another, they give the stretches */
    bool cut;                 /* the run went on after these */
} Timeline;

enum { MAX_PHRASES = 50000, MAX_CAUSES = 10000 };

/* JavaScript counts exactly only up to 2^53. */
#define MAX_TIMELINE_STEPS UINT64_C(1000000000000000)

/* As much of the trace as fits those three limits. */
Timeline timeline_of(const Trace *trace);
