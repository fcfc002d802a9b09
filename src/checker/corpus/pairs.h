/* The `.gtlc` and `.grift` files of two folders, paired by their relative paths. */
#pragma once

#include "checker/corpus/corpus.h"
#include "checker/corpus/reading.h"

typedef struct {
    const char *name;     /* the relative path */
    const char *paths[2]; /* from the working folder */
} FilePair;

typedef Vec(FilePair) FilePairs;

/* In a stable order. No file is read yet. Fails if a folder cannot be searched, if any file has no
 * partner, or if there is no pair at all. */
FilePairs pairs_find(const char *left, const char *right);

FilePairs pairs_in_shard(FilePairs pairs, Shard shard);

/* Fails if either file cannot be read, parsed or typed. */
Claim pair_claim(const FilePair *pair, Reading reading);
