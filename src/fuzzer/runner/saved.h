/* Counterexamples as files, in the folder that --out names. */
#pragma once

#include "fuzzer/report/counterexample.h"

typedef struct {
    const Campaign *campaign;
    const char *path; /* NULL if nothing is to be saved */
    bool (*try_to_save)(void (*save)(void *), void *saving);
} SaveFolder;

/* Saves a `.claims` file on which `gradcheck test` passes, and an adapter's two programs beside it;
 * or two Grift programs alone. Returns the first's path, which depends only on the law and the
 * programs; or NULL if it was not saved. */
const char *save_counterexample(const SaveFolder *folder, const CounterexampleReport *report);

/* Saves a point of a Grift program's lattice, as variant-INDEX-HASH.grift. The hash is of its text,
 * so it replaces no other program. Returns false if it failed. */
bool save_variant(const SaveFolder *folder, uint64_t index);

/* Removes all that was saved with that path. */
void remove_saved_counterexample(const Campaign *campaign, const char *path);
