/* Running the claims of a corpus, and with --update rewriting the headers that are stale. */
#pragma once

#include "cli/command.h"

Exit run_suite(const Options *options, Corpus corpus);
