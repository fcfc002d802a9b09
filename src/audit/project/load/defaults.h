/* The adapter and the root of a project, when no flag gives them. */
#pragma once

#include "audit/project/suite/language.h"

/* The name of the shipped default adapter for the operands' files, or NULL if there is none. Of two
 * languages it takes the one whose markers are nearer, and then the one with more files. */
const char *default_adapter(Texts operands, Texts exclude);

/* The nearest folder that holds the operands and one of the markers, or NULL. The search ends at
 * the top of a repository, and below the user's home. */
const char *marked_root(Texts operands, Texts markers);

/* That folder, or else the nearest with tests or a repository, or else the current one if it holds
 * the operands, or else their own. */
const char *default_root(Texts operands, Texts markers);
