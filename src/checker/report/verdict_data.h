/* The verdict on a claim, for scripts. It is apart from the text because the library reports that,
 * and its clients do not link with jansson. */
#pragma once

#include "checker/report/json.h"

json_t *json_verdict(const Verdict *verdict);

/* Each new error, with whose fault it is. */
json_t *json_new_errors(const Verdict *verdict);
