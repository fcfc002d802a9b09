/* From what a test command printed and wrote, to the result of each test. */
#pragma once

#include "audit/project/model/suite.h"
#include "audit/project/suite/copies.h"
#include "audit/project/suite/places.h"

/* What one suite's runs share. */
typedef struct {
    const Scratch *scratch;
    const Places *places;
    bool has_finished; /* some run has */
    bool writes_xml;   /* some run did */
} Judge;

const char *junit_path(const Copy *copy);

SuiteRun outcome_of(Judge *judge, const Copy *copy, const Errand *errand, bool tool);
