/* Comparing the machine with the plain evaluator. */
#pragma once

#include "checker/run/delay.h"
#include "support/evaluator.h"

enum { ORACLE_FUEL = 300 };

/* On the outcome, the value, the number of steps and the blame. */
bool run_agrees(const Evaluation *plain, const Run *run);

/* Fails the test unless they agree. */
Evaluation compare_with_fuel(const Term *term, uint64_t fuel);

typedef struct {
    const char *program;
    Ending ending;
    uint64_t steps;
    const char *value;
} Answer;

/* Fails the test unless both give it. A NULL value is not checked. */
void expect_answer(const Answer *answer);
