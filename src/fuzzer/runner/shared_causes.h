/* The causes that a campaign's workers have found, which they share through an unnamed file. */
#pragma once

#include "fuzzer/campaign/campaign.h"

/* Call before any worker starts. If no file can be made, nothing is remembered, which costs only
 * time. */
Memory learnt_open(void);

void learnt_close(Memory memory);
