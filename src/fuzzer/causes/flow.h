/* What reaches each written type when a program runs. */
#pragma once

#include "fuzzer/causes/place.h"

/* A place for each of annotations_of(e). `e` may be ill typed or open, and need not end. */
Places trace_flows(const Expr *e);
