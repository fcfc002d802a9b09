/* Checking a claim on somebody else's implementation. */
#pragma once

#include "adapter/read/adapter.h"
#include "checker/check/verdict.h"

/* Like check_claim. The built-in machine only suggests the contexts. With a derivation, a crash or
 * a right side that alone is rejected is a violation too. */
Verdict adapter_check_claim(const Adapter *adapter, Claim claim, CheckOptions options);
