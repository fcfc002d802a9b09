/* Counterexamples as files, in the folder that --out names. */
#pragma once

#include "fuzzer/report/counterexample.h"

/* Saves a `.claims` file on which `gradcheck test` passes, and an adapter's two programs beside it.
 * Returns its path, which depends only on the law and the programs; or NULL if it could not be
 * saved, as with `try_to_save`. */
const char *save_counterexample(const Campaign *campaign, const CounterexampleReport *report,
                                const char *folder);

/* Removes all that was saved with that path. */
void remove_saved_counterexample(const Campaign *campaign, const char *path);
