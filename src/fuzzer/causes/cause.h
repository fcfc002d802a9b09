/* Why an adapter's counterexample fails, as far as its programs and their outcomes can say. */
#pragma once

#include "fuzzer/causes/difference.h"
#include "fuzzer/laws/answer.h"

/* Whether it is a program and its loosening, which another implementation has failed on. */
bool fails_by_loosening(const LawTest *test);

Symptom symptom_of(const LawTest *test);

/* The cause that each loosened place suggests: conversions, then overflows, then the rest. */
Causes suspected_causes(const Difference *difference, Symptom symptom);

/* The likeliest cause of a failure, which is reliable once it has been shrunk. NULL on the built-in
 * machine, and for a law that is not about loosening, unless it is a crash. */
const char *cause_of(const LawTest *test);

typedef struct {
    const Expr *left, *right;
} Sides;

typedef struct {
    const char *cause; /* the first known one that may be to blame; NULL if there is none */
    /* The same claim with the known causes taken out, in several ways. If they are all that is
     * wrong, none of these fails. */
    Vec(Sides) cures;
} Excuse;

Excuse excuse_for(const LawTest *test, Causes known);

/* Whether a known cause could explain it, if the two failed in that way. */
bool shows_known_cause(Sides sides, Symptom symptom, Causes known);
