/* The kernel's one way to say no. */
#pragma once

#include "base/fail.h"

/* Unless `holds`, refuses with the rule and the condition that failed. */
static inline void require(bool holds, const char *rule, const char *condition) {
    if (!holds)
        fail_with(
            (Failure){.kind = FAILURE_REFUSED, .message = text_format("%s: %s", rule, condition)});
}
