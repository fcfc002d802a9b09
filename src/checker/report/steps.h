/* A program's reductions, for people and for scripts. Both functions fail for any semantics but
 * `natural`, and stop after `most` reductions. playground/src/engine/steps.ts describes the JSON.
 */
#pragma once

#include "checker/report/json.h"
#include "checker/report/style.h"

enum { DEFAULT_REDUCTIONS = 1000, MAX_REDUCTIONS = 100000 };

json_t *json_steps(const Program *program, RunSettings settings, uint64_t most);
void say_steps(Page *page, const Program *program, RunSettings settings, uint64_t most);
