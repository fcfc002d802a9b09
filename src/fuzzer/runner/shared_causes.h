/* The causes that a campaign's workers have found, which they share through an unnamed file. */
#pragma once

#include "fuzzer/campaign/campaign.h"

/* Call before any worker starts. If no file can be made, nothing is remembered, which costs only
 * time. */
SharedCauses shared_causes_open(void);

void shared_causes_close(SharedCauses shared);
