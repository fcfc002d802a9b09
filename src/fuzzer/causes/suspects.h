/* Setting aside the failures that known causes account for. */
#pragma once

#include "fuzzer/causes/cause.h"

typedef struct {
    size_t claim; /* which of those in hand it came from */
    Recipe recipe;
    LawTest test; /* which has failed */
    bool cured;   /* it is what still fails once a known cause is taken out of the claim */
} Suspect;

typedef Vec(Suspect) Suspects;

/* Takes the known causes out of each suspect and runs it again, all in one batch. Returns what
 * still fails, with the suspects that show no known cause, in order of claim. */
Suspects unexplained_suspects(const TestSetup *setup, Suspects suspects, Causes known,
                              Tally *tally);
