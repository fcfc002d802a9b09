/* What an adapter wrote and what its implementation said, for people and for scripts. */
#pragma once

#include "adapter/trials/examine.h"
#include "checker/report/json.h"
#include "checker/report/style.h"

/* A warning for each, with its position. */
void say_cuts(Page *page, Cuts cuts);

/* Rows for the rendered program, with its line numbers, and for the implementation's output. */
void say_spoken(Page *page, const Spoken *spoken);
json_t *json_spoken(const Spoken *spoken);

void say_examination(Page *page, const Examination *exam);
json_t *json_examination(const Adapter *adapter, const Examination *exam);
