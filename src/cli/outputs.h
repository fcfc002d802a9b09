/* The files that flags write. They are checked before the work, so that none replaces something of
 * the user's, and one that fails after the work does not cost the results. */
#pragma once

#include "checker/corpus/pairs.h"
#include "cli/options.h"

/* For every command, before it starts. Fails if an output would replace an input that the command
 * line names, another output or a file of another kind, or if it cannot be written. Creates the
 * folder of --out. */
void check_outputs(const Options *options);

/* For inputs that a command finds later. These fail if an output is one of them. */
void check_spares_corpus(const Options *options, const Corpus *corpus);
void check_spares_pairs(const Options *options, const FilePairs *pairs);

/* The same for a file in the resolved folder `root` that has the extension of `program`. */
void check_spares_project(const Options *options, const char *root, const char *program);

/* Calls save(data), and says whether it returned. A fault of the input, such as a full disk, is put
 * off until the results have been printed. */
bool try_to_save(void (*save)(void *), void *data);

/* Those that were put off, in order; NULL past the last. */
const Failure *failure_to_save(size_t index);

/* As try_to_save, for the file that a flag names. If a descriptor goes there, it is written to. */
bool write_file(const char *path, const Buffer *contents);
