/* What the HTML page's script draws. assets/data.js describes its shape. */
#pragma once

#include "checker/report/json.h"

json_t *html_data(const Verdict *verdict);
