/* Running a campaign on workers. It prints nothing: its caller is told of what is found. */
#pragma once

#include "checker/corpus/corpus.h"
#include "fuzzer/report/counterexample.h"
#include "fuzzer/report/lattice_page.h"

typedef struct {
    uint64_t claims; /* that the shard has; the tally says how many were tried */
    Tally tally;
    size_t counterexamples; /* that are distinct */
    PointRuns point_runs;
    bool interrupted; /* by a signal, not by the clock */
} CampaignResult;

typedef struct {
    uint64_t count; /* of claims, over all shards */
    Shard shard;
    uint32_t jobs;
    uint64_t milliseconds; /* 0 for no limit */
    const char *folder;    /* in which to save counterexamples; may be NULL */
    bool ascii;
    bool runs_points; /* of a lattice, for its page */
    /* The command that finds it again. Workers call this too. */
    const char *(*replay)(void *data, const CounterexampleReport *report);
    /* Calls save(saving), and deals with its failure. Workers call this too. */
    bool (*try_to_save)(void (*save)(void *), void *saving);
    /* Each distinct counterexample, and its file or NULL. */
    void (*found)(void *data, const CounterexampleReport *report, const char *saved);
    void (*progress)(void *data, const CampaignResult *so_far);
    void *data;
} RunnerSettings;

/* Catches interrupts from then on, and stops at one. */
CampaignResult campaign_run(const Campaign *campaign, RunnerSettings settings);
