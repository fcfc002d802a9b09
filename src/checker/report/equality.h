/* The verdict on an equation, with its proof one step a line. */
#pragma once

#include "checker/check/equality.h"
#include "checker/report/json.h"
#include "checker/report/style.h"

void say_equality(Page *page, const EqualityVerdict *verdict);
json_t *json_equality(const EqualityVerdict *verdict);
