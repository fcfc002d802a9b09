/* `check` on two folders. */
#pragma once

#include "cli/command.h"

/* Whether the operands are folders. Fails if only one is, or if a flag does not suit them. */
bool operands_are_folders(const Options *options);

Exit check_folders(const Options *options);
