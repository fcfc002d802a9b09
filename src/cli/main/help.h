/* The text of --help. */
#pragma once

#include "cli/options.h"

/* For the command that was named, or for all. */
const char *help_text(const Options *options);
