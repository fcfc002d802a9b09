/* A corpus: the `.claims` files under some paths, in a stable order, and the claims chosen to run.
 * Only a few files are held in memory at a time. */
#pragma once

#include "checker/corpus/claims.h"

typedef struct {
    uint64_t index, count; /* the index is from 0 */
} Shard;

typedef struct {
    const char *filter; /* a part of a claim's name; NULL for any */
    Shard shard;
} Selection;

typedef struct {
    const char *path;
    uint32_t only_line;   /* if it was named as PATH:LINE; otherwise 0 */
    uint64_t first_index; /* of its first claim, among all in the corpus */
    uint64_t chosen;      /* how many of its claims are to run */
    uint64_t hash;        /* of its text */
    bool ordinary;        /* not a pipe or a device */
    const Source *kept;   /* NULL if it must be read again */
} CorpusFile;

typedef struct {
    Vec(CorpusFile) files;
    Selection selection;
    uint64_t chosen;
} Corpus;

/* Reads every file once. Fails, before any claim has run, on a path with no claims, a filter that
 * matches none, a bad header, a duplicate name or a missing file. */
Corpus corpus_load(const char *const *paths, size_t count, Selection selection);

/* Reads the file as it is now. Fails if that is not as it was. */
const Source *corpus_reread(const CorpusFile *file);

/* The chosen claims of one file, in order. */
typedef struct {
    const CorpusFile *file;
    Selection selection;
    ClaimReader reader;
    uint64_t index, taken;
} CorpusCursor;

CorpusCursor corpus_cursor(const Corpus *corpus, const CorpusFile *file);
bool corpus_next(CorpusCursor *cursor, ClaimEntry *claim);
