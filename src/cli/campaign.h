/* What `fuzz` and `lattice` share: a campaign from the flags, and its report. */
#pragma once

#include "cli/command.h"
#include "fuzzer/campaign/campaign.h"

/* With the seed, the semantics and the adapter that the flags ask for. */
Campaign campaign_from(const Options *options);

/* Tries this shard's claims among the first `count`. */
Exit run_campaign(const Options *options, const Campaign *campaign, uint64_t count);

/* The help for the flags that all campaigns take. */
#define CAMPAIGN_FLAGS                                                                             \
    "  --seed N               where the random choices start (default 1)\n"                        \
    "  --time SECONDS         stop after that long\n"                                              \
    "  --keep-going           do not stop at the first counterexample\n"                           \
    "  --out DIR              save each counterexample as a .claims file\n"                        \
    "  --jobs N               processes to use (default: one for each core)\n"                     \
    "  --shard K/N            only every N-th claim, from the K-th\n" ADAPTER_FLAG
