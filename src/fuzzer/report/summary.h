/* What a campaign exercised. */
#pragma once

#include "checker/report/json.h"
#include "checker/report/style.h"
#include "fuzzer/campaign/campaign.h"

/* Rows of a report. Only a lattice has culprits. */
void say_summary(Page *page, const Campaign *campaign, const Tally *tally, Culprits culprits);

/* The advice, and a program that gave no result, if there was one. */
void say_advice(Page *page, const char *advice, const Tally *tally);

json_t *json_summary(const Campaign *campaign, const Tally *tally, Culprits culprits);
