/* Whether the kernel accepted a proof file, and if not, where it refused. */
#pragma once

#include "checker/report/json.h"
#include "checker/report/style.h"
#include "trusted/proof/file.h"

void say_verification(Page *page, const Claim *claim, const Source *file, Verification result);
json_t *json_verification(const Claim *claim, Verification result);
