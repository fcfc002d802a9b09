/* How many programs to put in the next file. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* What one process has asked of an implementation so far. */
typedef struct {
    uint64_t programs;     /* that got an outcome */
    uint64_t compilations; /* a program counts once for each file that it was in */
    uint64_t starts;       /* files */
    uint64_t spoilers;     /* programs that stopped a file from running to its end */
} AdapterCounts;

/* From 1 to `most`, such that in the long run `compilations` is below 1.5 times `programs`. */
size_t batch_size_by_waste(AdapterCounts counts, size_t most);

/* What files of about one size have cost. */
typedef struct {
    double each;          /* milliseconds for a program, with recent files counting most; or 0 */
    uint64_t file;        /* milliseconds for the last of them */
    uint64_t measured_at; /* Costs.spent, just after that */
} Rung;

enum { RUNG_COUNT = 11 };

/* Starts as zeros. Rung r is for files of 2^r programs, or the adapter's `batch` if that is less.
 */
typedef struct {
    Rung rungs[RUNG_COUNT];
    uint64_t start; /* the fewest milliseconds that a very small file took; 0 if there was none */
    uint64_t spent;
} Costs;

/* Records the time of a file of `count` programs, which ran to its end or was timed out. */
void costs_record(Costs *costs, size_t count, size_t most, uint64_t milliseconds);

/* From 1 to `most`: the size at which a program costs least, or one beside it that is worth a try.
 */
size_t batch_size_by_cost(const Costs *costs, size_t most);
