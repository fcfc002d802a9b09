/* What a campaign has exercised. It is plain numbers, so workers can send it as it is. */
#pragma once

#include "adapter/read/known.h"
#include "checker/probe/prober/validate.h"
#include "fuzzer/laws/law.h"

enum { MOST_CAST_KINDS = 2 * TYPE_KIND_COUNT + 2 };

/* A cast is counted by the outermost rule of its derivation. There is a kind for each injection,
 * one for each former with parts, and then `;` and `r`. */
typedef struct {
    uint32_t count;
    const char *names[MOST_CAST_KINDS];
    /* Their places in `names`. */
    uint32_t injection[TYPE_KIND_COUNT], former[TYPE_KIND_COUNT], composite, reflexive;
} CastKinds;

const CastKinds *cast_kinds(void);

enum { BAND_COUNT = 8 };

/* The loosenings of a lattice within a range of levels, and the steps of those that returned. */
typedef struct {
    uint64_t programs, returned;
    uint64_t fewest_steps, most_steps;
} Band;

/* The shortest program that an adapter gave no result for. Its texts may be cut short. */
typedef struct {
    size_t length; /* of the whole program; 0 if there is none */
    Outcome outcome;
    char program[1000], output[1000];
} Unanswered;

typedef struct {
    struct {
        uint64_t claims;
        uint64_t comparisons; /* of two programs; in a lattice, several for each claim */
        uint64_t undecided;   /* comparisons that were "don't know" */
        uint64_t moved_seals; /* comparisons whose loosening moved a seal of `@A` */
        uint64_t probes;
        uint64_t programs, compilations; /* as in AdapterCounts, without those of shrinking */
        uint64_t laws[LAW_COUNT];
        uint64_t exercised[LAW_COUNT];       /* those of its claims that could have broken it */
        uint64_t outcomes[2][OUTCOME_COUNT]; /* left and right */
        uint64_t rules[RULE_COUNT];
        uint64_t casts[2][MOST_CAST_KINDS]; /* in the programs, by Direction */
        uint64_t known[MOST_KNOWN];         /* failures, by the cause in the adapter's list */
        uint64_t repeats;                   /* failures whose cause had been reported */
    } counts;
    Unanswered unanswered;
    Band bands[BAND_COUNT];
    uint64_t first_cure; /* 1 + the lowest index of a loosening that does not error, or 0 */
} Tally;

void tally_runs(Tally *tally, const Run *left, const Run *right, Truth answer);
void tally_unanswered(Tally *tally, const char *program, const Run *run);
void tally_proof(Tally *tally, const Proof *proof);
void tally_casts(Tally *tally, const Term *term);
void band_add(Band *band, Band more);

/* `later` must be of claims with higher indices. */
void tally_add(Tally *tally, const Tally *later);
