/* `audit` of one program, or of two versions of it, by what it prints. */
#pragma once

#include "cli/command.h"

Exit audit_program(const Options *options, const Adapter *adapter);
