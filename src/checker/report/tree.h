/* A derivation as a tree of text, or as a flat JSON list. */
#pragma once

#include "checker/report/json.h"
#include "checker/report/outline.h"
#include "checker/report/style.h"

void say_outline(Page *page, const Outline *outline);
json_t *json_outline(const Outline *outline);
