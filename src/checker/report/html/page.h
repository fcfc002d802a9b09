/* A verdict as one self-contained HTML page. */
#pragma once

#include "checker/check/verdict.h"

void put_html(Buffer *out, const Verdict *verdict);
