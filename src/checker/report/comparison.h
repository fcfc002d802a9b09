/* One program under every semantics, as a table or as JSON. */
#pragma once

#include "checker/check/comparison.h"
#include "checker/report/json.h"
#include "checker/report/style.h"

void say_comparison(Page *page, const Program *program, const MeasuredRuns *runs);

json_t *json_comparison(const Program *program, const MeasuredRuns *runs);
